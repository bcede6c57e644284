// Builds a staged run with the real tools: through cargo, or by one call of rustc, which costs far less.

import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EverycaseError } from "../../src/base/errors.js";
import { CACHE, cached, hashOf } from "./cache.js";
import { readHeaders } from "./cases.js";
import { errorsIn, type RecordedError } from "./diagnostics.js";
import { environmentOf, splitWords, wordsOf } from "./headers.js";
import { readLockfile, withRegistry } from "./lockfile.js";
import { emptyRun, maskStage, type Stage, stagedFiles, withStage } from "./stage.js";
import { cargoOrThrow, execute, type Finished, type Launch, toolchain } from "./toolchain.js";

export type Build = { readonly errors: readonly RecordedError[] } | Built;

export interface Built {
  /** `-Zunpretty=expanded` of each test crate, if that was asked for. */
  readonly expanded: string;
  /** Starts the test binaries with these libtest flags. */
  test(flags: readonly string[]): Promise<Finished>;
}

const RUSTC_WRAPPER = fileURLToPath(new URL("rustc-wrapper.sh", import.meta.url));
const RUSTDOC = fileURLToPath(new URL("rustdoc-wrapper.sh", import.meta.url));
const TEST_SECONDS = 120;

export async function buildWithCargo(
  stage: Stage,
  args: readonly string[],
  expands: boolean,
): Promise<Build> {
  const dumps = join(stage.scratch, "expanded");
  if (expands) mkdirSync(dumps, { recursive: true });
  const launch = cargoLaunch(stage);
  const locked = readLockfile(stage.root) ? ["--locked"] : [];
  const cargo = (...rest: string[]): Promise<Finished> =>
    withRegistry(stage, () => execute(toolchain().cargo, ["test", ...locked, ...args, ...rest], launch));
  // `--no-run` would refuse `--doc`.
  const { ok, stdout, stderr } = await cargo("--message-format=json", "--", "--list");
  if (!ok) return { errors: cargoErrors(stdout, stderr, stage) };
  const files = expands ? stagedFiles(dumps) : [];
  return {
    expanded: files.map((file) => readFileSync(join(dumps, file), "utf8")).join("\n"),
    test: (flags) => cargo("--no-fail-fast", "--", ...flags),
  };
}

export async function buildWithRustc(stage: Stage, expands: boolean): Promise<Build> {
  const { run, root, scratch } = stage;
  const { rustc, libraries } = toolchain();
  const features = wordsOf(run.headers, "features");
  const args = [
    ...["lib.rs", "--test", "--crate-name=case", `--edition=${run.edition}`, "--error-format=json"],
    ...["default", ...features].map((feature) => `--cfg=feature="${feature}"`),
    ...(run.set ? await dependencyArguments(run.set) : []),
    ...splitWords(run.env.RUSTFLAGS ?? ""),
  ];
  const env = {
    ...packageEnvironment(root),
    LD_LIBRARY_PATH: libraries,
    DYLD_LIBRARY_PATH: libraries,
    ...run.env,
  };
  const binary = join(scratch, "tests");
  const { ok, stderr } = await execute(rustc, [...args, "-Cprefer-dynamic", "-o", binary], {
    cwd: root,
    env,
  });
  if (!ok) return { errors: rustcErrors(stderr, stage) };
  const unstable = { cwd: root, env: { ...env, RUSTC_BOOTSTRAP: "1" } };
  return {
    expanded: expands ? (await execute(rustc, [...args, "-Zunpretty=expanded"], unstable)).stdout : "",
    test: (flags) => execute(binary, flags, { cwd: root, env, seconds: TEST_SECONDS }),
  };
}

function packageEnvironment(root: string): Record<string, string> {
  return {
    CARGO_MANIFEST_DIR: root,
    CARGO_MANIFEST_PATH: join(root, "Cargo.toml"),
    CARGO_CRATE_NAME: "case",
    CARGO_PKG_NAME: "case",
    CARGO_PKG_VERSION: "0.0.0",
  };
}

/** Builds a dependency set, and gives the arguments with which cargo would hand it to rustc. */
async function dependencyArguments(set: string): Promise<string[]> {
  const manifest = join(set, "Cargo.toml");
  const build = (): Promise<string[]> =>
    withStage(emptyRun(set, environmentOf(readHeaders(manifest))), async (stage) => {
      console.error(`building ${set}`);
      await withRegistry(stage, () =>
        cargoOrThrow(["test", "--lib", "--no-run", "--locked"], cargoLaunch(stage)),
      );
      const args = readFileSync(join(stage.scratch, "arguments"), "utf8").split("\n");
      return args.flatMap((arg, index) =>
        arg === "--extern" || arg === "-L" ? args.slice(index, index + 2) : [],
      );
    });
  const args = await cached([CACHE, readFileSync(manifest, "utf8"), readLockfile(set)], build);
  return args.every((arg) => !arg.includes("=") || existsSync(arg.replace(/^.*?=/, ""))) ? args : build();
}

/**
 * Cargo hashes the wrapper's path into the names of a workspace's own products. With a copy for each stage,
 * packages of one name can share a target folder.
 */
function cargoLaunch(stage: Stage): Launch {
  const wrapper = join(stage.scratch, "rustc-wrapper.sh");
  copyFileSync(RUSTC_WRAPPER, wrapper);
  const env = {
    ...stage.run.env,
    RUSTDOC,
    RUSTC_WORKSPACE_WRAPPER: wrapper,
    CARGO_TARGET_DIR: targetFolder(stage),
  };
  return { cwd: stage.cwd, env };
}

/** Only downloaded crates are worth sharing, and only between builds that would not rebuild each other's. */
function targetFolder({ root, scratch, run }: Stage): string {
  if (!readLockfile(root).includes("\nsource = ")) return join(scratch, "target");
  const settings = [run.env.RUSTFLAGS, run.env.RUSTC_BOOTSTRAP];
  return join(CACHE, settings.some(Boolean) ? `target-${hashOf(settings)}` : "target");
}

function rustcErrors(stderr: string, stage: Stage): RecordedError[] {
  const errors = errorsIn(stderr, stage);
  if (errors.length === 0) throw new EverycaseError(`rustc failed with no diagnostic:\n${stderr}`);
  return errors;
}

function cargoErrors(stdout: string, stderr: string, stage: Stage): RecordedError[] {
  const errors = errorsIn(stdout, stage);
  if (errors.length > 0) return errors;
  const message = /^error: (.*)/m.exec(stderr)?.[1];
  // A stale lockfile or a failed download says nothing about the case, and must not be recorded or cached.
  if (!message || /--locked|download|network/.test(stderr))
    throw new EverycaseError(`cargo failed:\n${stderr}`);
  return [{ message: maskStage(message, stage), at: [] }];
}
