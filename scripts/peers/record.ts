// Records what libtest's JSON and cargo-nextest say of test/nextest/workspace; `npm test` holds `list` to that.
// With `--check` it writes nothing, and fails if the installed tools now say something else.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { EverycaseError } from "../../src/base/errors.js";
import { runScript } from "../corpus/script.js";
import { LIBTEST_COMMANDS, NEXTEST_COMMANDS } from "./commands.js";
import { digest } from "./digest.js";

const RECORDING = "test/nextest/recorded.json";
const WORKSPACE = realpathSync("test/nextest/workspace");
/** nextest's statuses for a bad command line, a bad filterset and a bad configuration. */
const REFUSALS = [2, 94, 96];
/** rustdoc says how long it took to build the doctests of edition 2024. */
const TIMING = '{ "type": "report"';

interface Run {
  readonly tool: "libtest" | "nextest";
  readonly args: readonly string[];
  /** `null` if the tool refuses the command line. */
  readonly output: readonly string[] | null;
}

await runScript(async () => {
  const targetFolder = mkdtempSync(join(tmpdir(), "everycase-peers-"));
  try {
    const runs = observe(targetFolder);
    if (process.argv.includes("--check")) check(runs);
    else write(runs);
  } finally {
    rmSync(targetFolder, { recursive: true, force: true });
  }
});

function observe(targetFolder: string): Run[] {
  const env = {
    ...process.env,
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_DIR: targetFolder,
    NEXTEST_PROFILE: undefined,
  };
  const cargo = (args: readonly string[]): string | null => {
    const { error, status, stdout, stderr } = spawnSync("cargo", args, {
      cwd: WORKSPACE,
      env,
      encoding: "utf8",
    });
    if (status === 0) return stdout;
    if (status !== null && REFUSALS.includes(status)) return null;
    throw new EverycaseError(`cargo ${args.join(" ")} failed:\n${error?.message ?? stderr}`);
  };
  const libtest = LIBTEST_COMMANDS.map((args): Run => {
    const output = cargo(["test", ...args, "--list", "-Zunstable-options", "--format", "json"]);
    return {
      tool: "libtest",
      args,
      output: output?.split("\n").filter((line) => !line.startsWith(TIMING)) ?? null,
    };
  });
  const nextest = NEXTEST_COMMANDS.map((args, index): Run => {
    const output = cargo(["nextest", "list", "--message-format", "json", ...args]);
    return { tool: "nextest", args, output: output === null ? null : digest(output, WORKSPACE, index === 0) };
  });
  return [...libtest, ...nextest];
}

function write(runs: readonly Run[]): void {
  writeFileSync(RECORDING, JSON.stringify(runs, undefined, 2));
  execFileSync("npx", ["biome", "format", "--write", RECORDING]);
}

function check(runs: readonly Run[]): void {
  const recorded: readonly Run[] = JSON.parse(readFileSync(RECORDING, "utf8"));
  const changed = runs.filter((run, index) => !isDeepStrictEqual(run, recorded[index]));
  for (const { tool, args, output } of changed)
    console.log(`FAIL ${tool} ${JSON.stringify(args)} now gives:\n${output?.join("\n") ?? "a refusal"}`);
  console.log(`${runs.length - changed.length} of ${recorded.length} recorded command lines agree`);
  if (changed.length > 0 || runs.length !== recorded.length) process.exitCode = 1;
}
