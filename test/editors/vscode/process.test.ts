import { expect, test, vi } from "vitest";
import { runProcess } from "../../../editors/vscode/src/results/process.js";

const node = (script, ...args) => ({
  program: process.execPath,
  args: ["-e", script, ...args],
  cwd: ".",
  env: process.env,
});
const never = new AbortController().signal;

test("arguments arrive as they are, and the status decides", async () => {
  const script = "console.log(process.argv[1]); process.exitCode = 3";
  let output = "";
  const passed = await runProcess(node(script, "$HOME; a 'b' *"), never, (text) => {
    output += text;
  });
  expect({ passed, output }).toEqual({ passed: false, output: "$HOME; a 'b' *\n" });
});

test("a missing program is an error", async () => {
  const command = { ...node(""), program: "everycase-no-such-program" };
  await expect(runProcess(command, never, () => {})).rejects.toThrow("ENOENT");
});

test("cancelling ends a grandchild that ignores SIGTERM", async () => {
  // The port is the sign of life, since a process that nobody has reaped still answers to its id.
  const stubborn = `process.on("SIGTERM", () => {});
    const server = require("http").createServer((_, response) => response.end());
    server.listen(0, "127.0.0.1", () => console.log(String(server.address().port)));`;
  const parent =
    'require("child_process").spawn(process.execPath, ["-e", process.argv[1]], { stdio: "inherit" })';
  const stop = new AbortController();
  let url = "";
  const run = runProcess(node(parent, stubborn), stop.signal, (port) => {
    url = `http://127.0.0.1:${port.trim()}`;
  });
  await vi.waitFor(() => fetch(url), 60_000);
  stop.abort();
  expect(await run).toBe(false);
  await vi.waitFor(() => expect(fetch(url)).rejects.toThrow(), 60_000);
});
