// Lays out all that `probe.ts` works on: the package, the corpus, a small repository and a large workspace.

import { execFileSync } from "node:child_process";
import { cpSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import type { ListOptions } from "../../src/index.js";
import { optionsOf, splitCommandLine } from "../corpus/arguments.js";
import { findCases } from "../corpus/cases.js";
import { valuesOf } from "../corpus/headers.js";
import { readRecording } from "../corpus/recording.js";
import { stagedFiles, withStage } from "../corpus/stage.js";

export interface CorpusRun {
  readonly label: string;
  /** Relative to the workbench. */
  readonly cwd: string;
  readonly options: ListOptions;
  readonly terse: boolean;
  /** What real cargo printed, if everycase must print the same. */
  readonly recorded: string | undefined;
  /** False if its files could not exist on Windows. */
  readonly isPortable: boolean;
}

export interface Plan {
  readonly runs: readonly CorpusRun[];
}

export interface Answers {
  readonly version: string;
  readonly answers: Readonly<Record<string, string>>;
}

export const LARGE_MEMBERS: readonly string[] = Array.from({ length: 100 }, (_, index) => `p${100 + index}`);

export async function layOutWorkbench(folder: string, tarball: string): Promise<CorpusRun[]> {
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["--extract", "--file", tarball, "--directory", folder]);
  layOutRepository(join(folder, "project"));
  layOutLargeWorkspace(join(folder, "large"));
  await build({
    entryPoints: ["scripts/package/probe.ts"],
    outfile: join(folder, "probe.mjs"),
    bundle: true,
    format: "esm",
    platform: "node",
    banner: {
      js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);',
    },
  });
  return layOutCorpus(folder);
}

async function layOutCorpus(folder: string): Promise<CorpusRun[]> {
  const runs: CorpusRun[] = [];
  for (const testCase of findCases()) {
    const recording = readRecording(testCase);
    for (const run of testCase.runs) {
      await withStage(run, async (stage) => {
        const root = `corpus/${runs.length}/case`;
        cpSync(stage.root, join(folder, root), { recursive: true, verbatimSymlinks: true });
        const { options, terse } = optionsOf(splitCommandLine(run.args));
        const outcome = recording[run.label];
        const isExact = outcome && "listing" in outcome && valuesOf(run.headers, "gap").length === 0;
        runs.push({
          label: `${testCase.name} (${run.label})`,
          cwd: join(root, relative(stage.root, stage.cwd)),
          options: { ...options, env: run.env },
          terse,
          recorded: isExact ? outcome.listing.join("\n") : undefined,
          isPortable: stagedFiles(stage.root).every(
            (file) => !/[<>:"\\|?*]|[. ]$/.test(file) && !lstatSync(join(stage.root, file)).isSymbolicLink(),
          ),
        });
      });
    }
  }
  return runs;
}

/** Its last change removes one case and adds one test, and its work tree has CRLF, as a checkout on Windows does. */
function layOutRepository(root: string): void {
  const cases = (values: readonly number[]): string =>
    `use rstest::rstest;\n#[rstest]\n${values.map((n) => `#[case(${n})]\n`).join("")}fn each(#[case] n: u8) {}\n`;
  const lib = "/// ```\n/// assert!(true);\n/// ```\npub fn f() {}\nmod nested {\n    mod cases;\n}\n";
  writeFiles(root, {
    ".gitignore": "generated.rs\n",
    "rust/Cargo.toml": '[package]\nname = "demo"\nedition = "2021"\n[dev-dependencies]\nrstest = "0.26"\n',
    "rust/src/lib.rs": lib,
    "rust/src/nested/cases.rs": cases([1, 2, 3]),
    "rust/src/orphan.rs": "#[test]\nfn lost() {}\n",
    "rust/tests/generated.rs": "#[test]\nfn in_an_ignored_file() {}\n",
  });
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of [
    ["init", "-b", "main"],
    ["add", "-A"],
    [...author, "commit", "-m", "Start"],
  ])
    execFileSync("git", args, { cwd: root, stdio: "pipe" });
  writeFiles(root, {
    "rust/src/lib.rs": `${lib}#[test]\nfn fresh() {}\n`.replaceAll("\n", "\r\n"),
    "rust/src/nested/cases.rs": cases([1, 3]).replaceAll("\n", "\r\n"),
  });
}

/** It also needs each library that the bundle loads late: Markdown, versions and regular expressions. */
function layOutLargeWorkspace(root: string): void {
  const functions = Array.from({ length: 300 }, (_, index) => `fn f${index}(a: u8) {}\n`).join("");
  for (const member of LARGE_MEMBERS) {
    writeFiles(join(root, member), {
      "Cargo.toml": `[package]\nname = "${member}"\n[dev-dependencies]\nrstest = ">=0.20, <0.30"\n`,
      "src/lib.rs": `//! A\n//!\n//!     b();\n${functions}#[rstest::rstest]\nfn in_${member}() {}\n`,
    });
  }
  writeFiles(root, { "Cargo.toml": '[workspace]\nmembers = ["p*"]\n' });
}

export function writeFiles(root: string, files: Readonly<Record<string, string>>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}
