// How cargo would start a test binary, so that a debugger can start it in the same way.

import type { Runnable } from "../../../../src/lsp/protocol.js";
import { runProcess } from "./process.js";
import { environmentOf } from "./run.js";

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** Only the variables that differ from this process's. */
  readonly env: Readonly<Record<string, string>>;
}

const MARK = "everycase-launch ";
const REPORTER = `console.log("${MARK}" + JSON.stringify({ program: process.argv[1], cwd: process.cwd(), env: process.env }))`;
/** It makes VS Code's own program act as Node.js. */
const AS_NODE = "ELECTRON_RUN_AS_NODE";

/** Builds the tests, and has cargo start a reporter in the place of the binary. Throws with cargo's words if that fails. */
export async function launchOf(
  { args }: Runnable,
  signal: AbortSignal,
  onOutput: (text: string) => void,
): Promise<Launch> {
  const runner = `target.'cfg(all())'.runner=${JSON.stringify([process.execPath, "-e", REPORTER])}`;
  const printed = { stdout: "", stderr: "" };
  const command = {
    program: "cargo",
    // With `--list`, nothing is run even if the project has a runner of its own that takes the reporter's place.
    args: [...args.cargoArgs, "--config", runner, "--", "--list"],
    cwd: args.cwd,
    env: { ...environmentOf(args), [AS_NODE]: "1" },
  };
  const succeeded = await runProcess(command, signal, (text, stream) => {
    printed[stream] += text;
    if (stream === "stderr") onOutput(text);
  });
  const line = printed.stdout.split("\n").find((each) => each.startsWith(MARK));
  if (!line)
    throw new Error(
      succeeded ? "the project's `runner` setting keeps the tests from being debugged" : printed.stderr,
    );
  const { program, cwd, env } = JSON.parse(line.slice(MARK.length)) as Launch;
  const own = Object.entries(env).filter(([name, value]) => name !== AS_NODE && value !== process.env[name]);
  return { program, cwd, args: args.executableArgs, env: Object.fromEntries(own) };
}

/** The kinds of debugger that can be used, best first: CodeLLDB, lldb-dap and cpptools. */
export const DEBUGGERS = ["lldb", "lldb-dap", process.platform === "win32" ? "cppvsdbg" : "cppdbg"];

export function configurationOf(
  type: string,
  name: string,
  { env, ...launch }: Launch,
): { type: string; name: string; request: string } {
  const variables = Object.entries(env);
  const own =
    type === "lldb"
      ? { env, sourceLanguages: ["rust"] }
      : type === "lldb-dap"
        ? { env: variables.map(([key, value]) => `${key}=${value}`) }
        : {
            environment: variables.map(([key, value]) => ({ name: key, value })),
            MIMode: process.platform === "darwin" ? "lldb" : "gdb",
          };
  return { type, name, request: "launch", ...launch, ...own };
}
