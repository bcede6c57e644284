import type { Command } from "commander";

export function lspCommand(program: Command): void {
  program
    .command("lsp")
    .summary("the language server, on standard input and output")
    .option("--stdio", "changes nothing; many editors pass it")
    .option("--clientProcessId <PID>", "end when this process has ended")
    .action(async () => {
      const { startServer } = await import("../../lsp/start.js");
      await startServer();
    });
}
