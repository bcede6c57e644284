// A listing as nextest would select it, and nextest's own document for it.

import type { Analysis } from "../analysis/analysis.js";
import type { TargetTests } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { basename } from "../base/paths.js";
import type { Package, Project } from "../cargo/model.js";
import { parsePartition } from "../nextest/partition.js";
import { type Selection, type Suite, selectedTests, selectSuites } from "../nextest/select.js";
import { type Host, resolveUserPath } from "../service/host.js";
import type { ListOptions, NextestListing, NextestSuite, NextestTest } from "./types.js";

export interface NextestSelection {
  /** In cargo's order, each with the tests that would run. */
  readonly targets: readonly TargetTests[];
  document(): NextestListing;
}

export async function selectAsNextest(
  analysis: Analysis,
  host: Host,
  options: ListOptions,
): Promise<NextestSelection> {
  const { project } = analysis;
  const { nextest = {} } = options;
  if (!project || analysis.request.file !== undefined)
    throw new EverycaseError("nextest's flags and formats work on whole packages, and not on a FILE");
  if (options.doc)
    throw new EverycaseError("nextest runs no doctests, so `--doc` cannot be used with its flags");
  if (project.triples.length > 1) throw new EverycaseError("nextest takes only one `--target`");
  if (options.excludeShouldPanic) throw new EverycaseError("nextest has no `--exclude-should-panic`");
  const suites = await selectSuites(analysis, project, {
    runIgnored: runIgnoredOf(options),
    matchesName: nameFilter([options.filter ?? [], nextest.filters ?? []].flat(), options),
    filtersets: nextest.filterset ?? [],
    ignoreDefaultFilter: nextest.ignoreDefaultFilter,
    partition: nextest.partition === undefined ? undefined : parsePartition(nextest.partition),
    profile: nextest.profile ?? analysis.host.env.NEXTEST_PROFILE,
    configFile: nextest.configFile && resolveUserPath(host, nextest.configFile),
  });
  const byCrate = new Map(suites.map((suite) => [suite.crate, suite]));
  const targets = project.testCrates(false).flatMap((crate) => {
    const suite = byCrate.get(crate);
    return suite?.found ? [{ ...suite.found, tests: selectedTests(suite) }] : [];
  });
  return { targets, document: () => summaryOf(project, suites) };
}

function runIgnoredOf({ nextest, ignored, includeIgnored }: ListOptions): Selection["runIgnored"] {
  const runIgnored = nextest?.runIgnored;
  if (!ignored && !includeIgnored) return runIgnored ?? "default";
  if (runIgnored === undefined) return ignored ? "only" : "all";
  throw new EverycaseError(
    `\`--run-ignored\` and \`--${ignored ? "" : "include-"}ignored\` cannot be used together`,
  );
}

/** Unlike libtest, nextest applies `--exact` only to what follows `--`, and drops exact skips that stand alone. */
function nameFilter(
  before: readonly string[],
  { filters = [], skip = [], exact }: ListOptions,
): (name: string) => boolean {
  const hasFilter = before.length + filters.length > 0;
  return (name) => {
    const matches = (pattern: string): boolean => (exact ? name === pattern : name.includes(pattern));
    if (!hasFilter) return exact === true || !skip.some(matches);
    return !skip.some(matches) && (before.some((part) => name.includes(part)) || filters.some(matches));
  };
}

/** What only a build can tell is left empty, so that readers of nextest's format still accept the document. */
function summaryOf({ targetFolder }: Project, suites: readonly Suite[]): NextestListing {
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

function suiteSummary({ crate, binary, status, found, mismatches }: Suite): NextestSuite {
  const cases = (found?.tests ?? []).map((test): [string, NextestTest] => {
    const reason = mismatches.get(test);
    const match: NextestTest["filter-match"] = reason
      ? { status: "mismatch", reason }
      : { status: "matches" };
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
  const address = new URL("file:///");
  address.pathname = folder.replace(/[%\\]/g, encodeURIComponent);
  const url = address.href;
  return `path+${url}#${basename(url) === name ? "" : `${name}@`}${version}`;
}
