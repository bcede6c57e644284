import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { binArguments, onDisk } from "../support/cli.js";
import { stubCargo } from "../support/stub-cargo.js";
import { eventually, initialize } from "./client.js";

const FAILING = `console.log("running 1 test\\nthread 'bad' panicked at src/lib.rs:2:20:\\nno luck\\nnote: run with a backtrace");`;

test.skipIf(process.platform === "win32")(
  "the real server outlives bad requests, runs tests, and ends",
  async () => {
    const cargo = stubCargo(`if (args.includes("bad")) { ${FAILING} process.exit(101); }`);
    const env = { PATH: cargo.PATH, CARGO_HOME: "/nowhere" };
    const server = spawn(process.execPath, [...binArguments(), "lsp", "--stdio"], { env });
    onTestFinished(() => server.kill());
    const root = onDisk("#[test] fn good() {}\n#[test] fn bad() {}\n");
    const client = await initialize(createProtocolConnection(server.stdout, server.stdin), root);

    const run = (params) =>
      client.request("workspace/executeCommand", { command: "everycase.run", ...params });
    const other = { label: "", args: { cwd: root, cargoArgs: ["publish"], executableArgs: [] } };
    await expect(run({ arguments: [other] })).rejects.toThrow("the runnables of a lens");
    await expect(run({ command: "other" })).rejects.toThrow("there is no command `other`");
    for (const method of ["textDocument/hover", "everycase/expand", "everycase/runnablesFor", "no/such"])
      await expect(client.request(method, {})).rejects.toThrow();
    await client.notify("textDocument/didOpen", {});
    expect(
      await client.ask("textDocument/hover", "src/lib.rs", { position: { line: 99, character: 99 } }),
    ).toBeNull();

    const symbols = await client.request("workspace/symbol", { query: "good" });
    expect(symbols.map(({ name }) => name)).toEqual(["good"]);

    const lenses = await client.ask("textDocument/codeLens", "src/lib.rs");
    expect(lenses.at(-1).command.title).toContain("in this file");
    for (const [index, { command }] of lenses.slice(0, -1).entries()) {
      await run(command);
      await eventually(() => expect(client.sent("window/showMessage")).toHaveLength(index + 1));
    }
    expect(client.sent("window/showMessage")).toEqual([
      { type: 3, message: "test good: passed" },
      { type: 1, message: "test bad: failed\nthread 'bad' panicked at src/lib.rs:2:20:\nno luck" },
    ]);
    expect(cargo.calls().map((args) => args.slice(0, 7).join(" "))).toEqual(
      ["good", "bad"].map((name) => `test --package demo --lib -- ${name} --exact`),
    );

    await client.request("shutdown");
    await client.notify("exit");
    // The background process shares standard error, so this also waits for it.
    server.stderr.resume();
    expect(await once(server, "close")).toEqual([0, null]);
  },
);
