// Git for Windows is in none of the registries that CI uses. Under wine, this machine's git answers in its place,
// through a folder of requests, with paths spelled as Git for Windows spells them: `C:/folder/file`.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** For `node --require`. It takes the place of `spawnSync("git", ..)`, and waits for the answer. */
const CLIENT = `
const childProcess = require("node:child_process");
const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = require("node:fs");
const { spawnSync } = childProcess;
childProcess.spawnSync = (program, args, options) => {
  if (program !== "git") return spawnSync(program, args, options);
  writeFileSync(__dirname + "/draft", JSON.stringify({ args, input: options.input }));
  renameSync(__dirname + "/draft", __dirname + "/request");
  while (!existsSync(__dirname + "/answer")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  const { status, stdout, stderr } = JSON.parse(readFileSync(__dirname + "/answer", "utf8"));
  rmSync(__dirname + "/answer");
  return { status, stdout: Buffer.from(stdout, "base64"), stderr: Buffer.from(stderr) };
};
`;

/** Writes `client.cjs` into `folder`, and answers its requests until the returned function is called. */
export function startGitRelay(folder: string, drive: string): () => void {
  mkdirSync(folder);
  writeFileSync(join(folder, "client.cjs"), CLIENT);
  const request = join(folder, "request");
  const timer = setInterval(() => {
    if (!existsSync(request)) return;
    const { args, input } = JSON.parse(readFileSync(request, "utf8")) as { args: string[]; input?: string };
    rmSync(request);
    const local = args.map((arg) => (/^c:/i.test(arg) ? drive + arg.slice(2).replaceAll("\\", "/") : arg));
    const { status, stdout, stderr } = spawnSync("git", local, { input });
    const output = args.includes("rev-parse")
      ? Buffer.from(stdout.toString().replaceAll(drive, "C:"))
      : stdout;
    const answer = { status, stdout: output.toString("base64"), stderr: stderr.toString() };
    writeFileSync(join(folder, "draft"), JSON.stringify(answer));
    renameSync(join(folder, "draft"), join(folder, "answer"));
  }, 5);
  return () => clearInterval(timer);
}
