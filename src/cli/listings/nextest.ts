// `list` as nextest would see it: its flags, and its two formats for programs.

import { pathToFileURL } from "node:url";
import type { Analysis } from "../../analysis/analysis.js";
import type { TargetTests } from "../../analysis/targets.js";
import { EverycaseError } from "../../base/errors.js";
import { basename, fromNative, resolve } from "../../base/paths.js";
import type { Package, Project } from "../../cargo/model.js";
import { parsePartition } from "../../nextest/partition.js";
import { type Selection, type Suite, selectedTests, selectSuites } from "../../nextest/select.js";
import type { ListFlags } from "../commands/list.js";
import type { LibtestFlags } from "../libtest-flags.js";
import { type Channel, inertLine } from "../terminal.js";

/** The targets, in cargo's order, with the tests that would run. Writes the listing if its format is nextest's. */
export async function listAsNextest(
  analysis: Analysis,
  flags: ListFlags,
  filters: readonly string[],
  libtest: LibtestFlags,
  out: Channel,
): Promise<TargetTests[]> {
  const { project, host } = analysis;
  if (!project || analysis.request.file !== undefined)
    throw new EverycaseError("nextest's flags and formats work on whole packages, and not on a FILE");
  if (flags.doc)
    throw new EverycaseError("nextest runs no doctests, so `--doc` cannot be used with its flags");
  if (libtest.excludeShouldPanic) throw new EverycaseError("nextest has no `--exclude-should-panic`");
  const suites = await selectSuites(analysis, project, {
    runIgnored: runIgnoredOf(flags, libtest),
    matchesName: nameFilter(filters, libtest),
    filtersets: flags.filterset ?? [],
    ignoreDefaultFilter: flags.ignoreDefaultFilter,
    partition: flags.partition === undefined ? undefined : parsePartition(flags.partition),
    profile: flags.nextestProfile ?? host.env.NEXTEST_PROFILE,
    configFile: flags.configFile && resolve(host.cwd, fromNative(flags.configFile)),
  });
  if (flags.messageFormat === "nextest-json") out.json(summaryOf(project, suites));
  if (flags.messageFormat === "oneline") out.write(suites.flatMap(linesOf).join(""));
  const byTarget = new Map(suites.map((suite) => [suite.crate.target, suite]));
  return project.testCrates(false).flatMap(({ purpose, target }) => {
    const suite = purpose === "test" ? byTarget.get(target) : undefined;
    return suite?.found ? [{ ...suite.found, tests: selectedTests(suite) }] : [];
  });
}

function runIgnoredOf(
  { runIgnored }: ListFlags,
  { ignored, includeIgnored }: LibtestFlags,
): Selection["runIgnored"] {
  if (!ignored && !includeIgnored) return runIgnored ?? "default";
  if (runIgnored === undefined) return ignored ? "only" : "all";
  throw new EverycaseError(
    `\`--run-ignored\` and \`--${ignored ? "" : "include-"}ignored\` cannot be used together`,
  );
}

/** Unlike libtest, nextest applies `--exact` only to what follows `--`, and drops exact skips that stand alone. */
function nameFilter(
  before: readonly string[],
  { filters = [], skip = [], exact }: LibtestFlags,
): (name: string) => boolean {
  const hasFilter = before.length + filters.length > 0;
  return (name) => {
    const matches = (pattern: string): boolean => (exact ? name === pattern : name.includes(pattern));
    if (!hasFilter) return exact === true || !skip.some(matches);
    return !skip.some(matches) && (before.some((part) => name.includes(part)) || filters.some(matches));
  };
}

function linesOf(suite: Suite): string[] {
  return selectedTests(suite).map(({ name }) => `${inertLine(`${suite.binary.binaryId} ${name}`)}\n`);
}

/** What only a build can tell is left empty, so that readers of nextest's format still accept the document. */
function summaryOf({ targetFolder }: Project, suites: readonly Suite[]): object {
  return {
    "rust-build-meta": {
      "target-directory": targetFolder,
      "base-output-directories": [],
      "non-test-binaries": {},
      "linked-paths": [],
    },
    "test-count": suites.reduce((count, { found }) => count + (found?.tests.length ?? 0), 0),
    "rust-suites": Object.fromEntries(suites.map((suite) => [suite.binary.binaryId, suiteSummary(suite)])),
  };
}

function suiteSummary({ crate, binary, status, found, mismatches }: Suite): object {
  const cases = (found?.tests ?? []).map((test) => {
    const reason = mismatches.get(test);
    const match = reason ? { status: "mismatch", reason } : { status: "matches" };
    return [
      test.name,
      { kind: test.kind === "test" ? "test" : "bench", ignored: test.ignored, "filter-match": match },
    ];
  });
  return {
    "package-name": binary.package,
    "binary-id": binary.binaryId,
    "binary-name": binary.binaryName,
    "package-id": packageId(crate.package),
    kind: binary.kind,
    "binary-path": "",
    "build-platform": binary.platform,
    cwd: crate.package.folder,
    status,
    testcases: Object.fromEntries(cases),
  };
}

function packageId({ name, version, folder }: Package): string {
  const url = pathToFileURL(folder).href;
  return `path+${url}#${basename(url) === name ? "" : `${name}@`}${version}`;
}
