// Runs a packed tarball under other builds of Node.js, and requires the answers that it gives under this one.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lineDifference } from "../corpus/difference.js";
import { startGitRelay } from "./git-relay.js";
import { OTHER_RUNTIMES, type Runtime, runIn, THIS_NODE } from "./runtimes.js";
import { type Answers, type CorpusRun, LARGE_MEMBERS, layOutWorkbench, type Plan } from "./workbench.js";

type AnswerTable = Answers["answers"];

/** The corpus is recorded on Linux, so under wine it is listed for that platform. */
const CORPUS_TRIPLE = "x86_64-unknown-linux-gnu";

/** Windows resolves `..` by spelling, even through a folder that does not exist. */
const DIFFERS_ON_WINDOWS = "modules/dots-through-missing-folder ";

export async function checkRuntimes(
  tarball: string,
  scratch: string,
  names: readonly string[],
): Promise<void> {
  const workbench = join(scratch, "workbench");
  const runs = await layOutWorkbench(workbench, tarball);
  const expected = await probe(THIS_NODE, workbench, workbench, runs);
  requireRightAnswers(expected, runs);
  for (const [name, install] of Object.entries(OTHER_RUNTIMES)) {
    if (names.length > 0 && !names.includes(name)) continue;
    const runtime = install();
    if (runtime.drive) await checkWindows(runtime, runtime.drive, workbench, runs);
    else requireSame(runtime, expected, await probe(runtime, workbench, workbench, runs));
  }
}

async function checkWindows(
  runtime: Runtime,
  drive: string,
  workbench: string,
  all: readonly CorpusRun[],
): Promise<void> {
  const runs = all
    .filter(({ label, isPortable }) => isPortable && !label.startsWith(DIFFERS_ON_WINDOWS))
    .map((run) => ({ ...run, options: { ...run.options, target: run.options.target ?? CORPUS_TRIPLE } }));
  const expected = await probe(THIS_NODE, workbench, workbench, runs);
  const folder = mkdtempSync(join(drive, "my projéct "));
  cpSync(workbench, folder, { recursive: true, verbatimSymlinks: true });
  const stopRelay = startGitRelay(join(folder, "relay"), drive);
  try {
    const seenAs = `C:${folder.slice(drive.length).replaceAll("/", "\\")}`;
    requireSame(runtime, expected, await probe(runtime, folder, seenAs, runs));
  } finally {
    stopRelay();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** `seenAs` is the folder's path for that runtime. */
async function probe(
  runtime: Runtime,
  folder: string,
  seenAs: string,
  runs: readonly CorpusRun[],
): Promise<AnswerTable> {
  writeFileSync(join(folder, "plan.json"), JSON.stringify({ runs } satisfies Plan));
  rmSync(join(folder, "answers.json"), { force: true });
  rmSync(join(folder, "cache"), { recursive: true, force: true });
  // V8 complains on standard error of a flag that it no longer has.
  assert.equal(await runIn(runtime, [`${seenAs}/probe.mjs`, seenAs], join(folder, "probe.log")), "");
  const { version, answers }: Answers = JSON.parse(readFileSync(join(folder, "answers.json"), "utf8"));
  assert(version.startsWith(runtime.version), `${runtime.name} is ${version}`);
  return answers;
}

/** The other runtimes are only compared with this one, so its answers have to be right. */
function requireRightAnswers(answers: AnswerTable, runs: readonly CorpusRun[]): void {
  for (const { label, recorded } of runs) {
    assert.doesNotMatch(answers[label] ?? "", /^failed/, label);
    if (recorded !== undefined) assert.equal(answers[label]?.split("\f")[0], recorded, label);
  }
  const patterns: Readonly<Record<string, RegExp>> = {
    list: /^status 0\nfresh: test\n.*each::case_2: test\n.*src\/lib.rs - f \(line 1\): test\n/s,
    "list FILE": /^status 0\nnested::cases::each::case_1: test\n/,
    "list JSON": /^status 0\n.*"file": ?"src\/nested\/cases.rs"/s,
    expand: /^status 0\n.*fn case_1/s,
    check: /^status 1\n.*src\/orphan.rs/s,
    run: /^status 0\n.*cargo test .*each::case_1/s,
    diff: /^status 1\n.*removed +nested::cases::each::case_2.*added +fresh.*\n1 removed, 1 added\n/s,
    filterset: /^status 0\nin_p111: test\n\f/,
    lsp: /case_1.*Run.*unsaved.*lost.*\n 0\n/s,
  };
  for (const [label, pattern] of Object.entries(patterns)) assert.match(answers[label] ?? "", pattern, label);
  const names = [
    ...LARGE_MEMBERS.map((member) => `in_${member}`),
    ...LARGE_MEMBERS.map((member) => `${member}/src/lib.rs - (line 3)`),
  ];
  assert.equal(
    answers["large workspace"]?.split("\f")[0],
    `status 0\n${names.map((name) => `${name}: test\n`).join("")}`,
  );
}

function requireSame({ name }: Runtime, expected: AnswerTable, found: AnswerTable): void {
  const problems = Object.entries(expected).flatMap(([label, answer]) =>
    lineDifference(label, answer.split(/[\n\f]/), (found[label] ?? "").split(/[\n\f]/)),
  );
  if (problems.length > 0) throw new Error(`${name} answers differently:\n${problems.join("\n")}`);
  console.log(`${name}: the same ${Object.keys(expected).length} answers`);
}
