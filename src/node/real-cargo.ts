// The programs that `verify` starts. None goes through a shell.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { EverycaseError } from "../base/errors.js";
import type { RealCargo } from "../service/verify/model.js";

/** These make cargo name every binary that it builds and runs, whatever the user's configuration says. */
const REPORTING = [
  "--no-fail-fast",
  "--message-format=json-render-diagnostics",
  "--color=never",
  "--config=term.quiet=false",
  "--config=term.verbose=false",
  '--config=term.progress.when="never"',
];

const POLL_MILLISECONDS = 100;

interface Surroundings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function realCargo(around: Surroundings): RealCargo {
  return {
    runtime: process.version,
    release: () => cargoRelease(around),
    commitOf(folder) {
      const args = ["describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"];
      const { status, stdout } = spawnSync("git", args, { ...around, cwd: folder, encoding: "utf8" });
      return status === 0 ? stdout.trim() : null;
    },
    run: (args, onLine, signal) => runCargo({ ...around, signal }, args, onLine),
    discard: (executable) => rmSync(executable, { force: true }),
  };
}

function cargoRelease(around: Surroundings): string {
  const { error, status, stdout, stderr } = spawnSync("cargo", ["--version"], {
    ...around,
    encoding: "utf8",
  });
  if (error) throw new EverycaseError(`\`verify\` needs cargo, which cannot be started: ${error.message}`);
  if (status !== 0) throw new EverycaseError(`\`cargo --version\` failed:\n${stderr.trimEnd()}`);
  return stdout.trim();
}

/**
 * Cargo names a target on standard error and the target lists on standard output.
 * Two pipes would lose the order between those, so both go to one file, which is read as it grows.
 */
async function runCargo(
  around: Surroundings & { readonly signal?: AbortSignal },
  args: readonly string[],
  onLine: (line: string) => void,
): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), "everycase-"));
  const log = openSync(join(folder, "cargo.log"), "w");
  const reader = openSync(join(folder, "cargo.log"), "r");
  const readLines = lineReader(reader, onLine);
  const timer = setInterval(() => readLines(false), POLL_MILLISECONDS);
  // An interrupt reaches cargo too, and its end lets us remove the folder.
  const outlast = (): void => {};
  process.once("SIGINT", outlast);
  try {
    const child = spawn("cargo", args.toSpliced(1, 0, ...REPORTING), {
      ...around,
      stdio: ["ignore", log, log],
    });
    const [status, signal] = await once(child, "close");
    if (signal) throw new EverycaseError(`cargo was ended by ${signal}`);
    readLines(true);
    return status === 0;
  } finally {
    process.off("SIGINT", outlast);
    clearInterval(timer);
    for (const descriptor of [log, reader]) closeSync(descriptor);
    rmSync(folder, { recursive: true, force: true });
  }
}

function lineReader(descriptor: number, onLine: (line: string) => void): (isLast: boolean) => void {
  const decoder = new StringDecoder("utf8");
  const chunk = Buffer.alloc(1 << 16);
  let unfinished = "";
  return (isLast) => {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      const lines = decoder.write(chunk.subarray(0, size)).split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      for (const line of lines) onLine(line.replace(/\r$/, ""));
    }
    if (isLast && unfinished !== "") onLine(unfinished);
  };
}
