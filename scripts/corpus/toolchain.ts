// Starts the real cargo and rustc, in an environment that no setting of the caller's can disturb.

import { execFile, execFileSync } from "node:child_process";
import { join } from "node:path";
import { EverycaseError } from "../../src/base/errors.js";

export interface Finished {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Launch {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly seconds?: number;
}

interface Toolchain {
  readonly version: string;
  readonly cargo: string;
  readonly rustc: string;
  readonly libraries: string;
}

const DISTURBING = /^(RUSTFLAGS|RUSTDOCFLAGS|RUSTC_|RUST_|CARGO_(BUILD|ENCODED|PROFILE|TARGET|TERM)_)/;
const BUILD_SECONDS = 1800;
let found: Toolchain | undefined;

/** The tools are named by their own paths, since rustup's proxies would add a third to the cost of a case. */
export function toolchain(): Toolchain {
  if (found) return found;
  const [sysroot = "", libraries = ""] = askRustc("--print=sysroot", "--print=target-libdir").split("\n");
  const tool = (name: string): string => join(sysroot, "bin", name);
  const version = askRustc("-vV");
  found = { version, libraries, cargo: tool("cargo"), rustc: tool("rustc") };
  return found;
}

export function execute(program: string, args: readonly string[], launch: Launch): Promise<Finished> {
  const { cargo, rustc } = toolchain();
  const seconds = launch.seconds ?? BUILD_SECONDS;
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !DISTURBING.test(name))),
    CARGO: cargo,
    RUSTC: rustc,
    CARGO_INCREMENTAL: "0",
    CARGO_PROFILE_DEV_DEBUG: "0",
    ...launch.env,
  };
  return new Promise((resolve, reject) => {
    const options = { cwd: launch.cwd, env, timeout: seconds * 1000, maxBuffer: 2 ** 29 };
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error?.killed) reject(new EverycaseError(`${program} did not end within ${seconds} seconds`));
      else if (typeof error?.code === "string") reject(new EverycaseError(error.message));
      else resolve({ ok: !error, stdout, stderr });
    });
  });
}

/** Runs a cargo command that has no reason to fail, and gives its standard output. */
export async function cargoOrThrow(args: readonly string[], launch: Launch): Promise<string> {
  const { ok, stdout, stderr } = await execute(toolchain().cargo, args, launch);
  if (!ok) throw new EverycaseError(`cargo ${args.join(" ")} failed:\n${stderr}`);
  return stdout;
}

function askRustc(...args: string[]): string {
  try {
    return execFileSync("rustc", args, { encoding: "utf8" });
  } catch {
    throw new EverycaseError("this script needs a Rust toolchain, and `rustc` does not run");
  }
}
