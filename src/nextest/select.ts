// Which tests nextest would run, and why not each of the others.

import type { Analysis } from "../analysis/analysis.js";
import { type TargetTests, wholeTarget } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import type { Crate, Project } from "../cargo/model.js";
import type { FoundTest } from "../inventory/model.js";
import { type Binary, binaryOf, compareBinaries } from "./binary.js";
import { readNextestConfig } from "./config.js";
import { Evaluator, type Query } from "./evaluate.js";
import { type Filterset, FiltersetError, parseFilterset } from "./filterset.js";
import { type Partition, testsInShard } from "./partition.js";
import { resolveProfile } from "./profile.js";

export interface Selection {
  readonly runIgnored: "default" | "only" | "all";
  readonly matchesName: (name: string) => boolean;
  /** A test must be in one of them, if there are any. */
  readonly filtersets: readonly string[];
  readonly ignoreDefaultFilter?: boolean;
  readonly partition?: Partition;
  readonly profile?: string;
  /** Absolute. */
  readonly configFile?: string;
}

export type Mismatch = "ignored" | "string" | "expression" | "default-filter" | "partition";

export interface Suite {
  readonly crate: Crate;
  readonly binary: Binary;
  readonly status: "listed" | "skipped" | "skipped-default-filter";
  /** With all its tests. A binary that is skipped as a whole is not looked into. */
  readonly found: TargetTests | undefined;
  /** The tests that would not run. */
  readonly mismatches: Map<FoundTest, Mismatch>;
}

/** In nextest's order. It runs no doctests. */
export async function selectSuites(
  analysis: Analysis,
  project: Project,
  selection: Selection,
): Promise<Suite[]> {
  const excludes = expressionFilter(analysis, project, selection);
  const suites = project
    .testCrates(false)
    .filter(({ purpose }) => purpose === "test")
    .map((crate): Suite => {
      const binary = binaryOf(crate.package, crate.target);
      const skipped = excludes(binary);
      const found = skipped ? undefined : wholeTarget(analysis, crate);
      const mismatches = new Map<FoundTest, Mismatch>();
      for (const test of found?.tests ?? []) {
        const reason = plainMismatch(test, selection) ?? excludes({ ...binary, testName: test.name });
        if (reason) mismatches.set(test, reason);
      }
      const status = skipped === "expression" ? "skipped" : "skipped-default-filter";
      return { crate, binary, status: skipped ? status : "listed", found, mismatches };
    })
    .sort((left, right) => compareBinaries(left.binary, right.binary));
  if (selection.partition) await keepShard(suites, selection.partition);
  return suites;
}

export function selectedTests({ found, mismatches }: Suite): FoundTest[] {
  return found?.tests.filter((test) => !mismatches.has(test)) ?? [];
}

function plainMismatch({ name, ignored }: FoundTest, selection: Selection): Mismatch | undefined {
  if (selection.runIgnored === (ignored ? "default" : "only")) return "ignored";
  return selection.matchesName(name) ? undefined : "string";
}

function expressionFilter(
  { host }: Analysis,
  project: Project,
  selection: Selection,
): (query: Query) => Mismatch | undefined {
  const config = readNextestConfig(host.files, project.workspace.root, selection.configFile);
  const profile = resolveProfile(project, config, selection.profile);
  const evaluator = new Evaluator(project, profile);
  for (const filter of config.filters) filter.placingErrors(() => evaluator.checkNames(filter.filterset));
  const operands = selection.filtersets.map((text) => readArgument(text, evaluator, config.testGroups));
  const bound = selection.ignoreDefaultFilter ? undefined : profile.defaultFilter;
  return (query) => {
    if (operands.length > 0 && evaluator.evaluate({ kind: "or", operands }, query) === false)
      return "expression";
    return bound && evaluator.evaluate(bound, query) === false ? "default-filter" : undefined;
  };
}

function readArgument(text: string, evaluator: Evaluator, groups: readonly string[]): Filterset {
  try {
    const filterset = parseFilterset(text);
    evaluator.checkNames(filterset, groups);
    return filterset;
  } catch (error) {
    if (!(error instanceof FiltersetError)) throw error;
    throw new EverycaseError(
      `in the filterset \`${text}\`, at character ${error.range.start + 1}: ${error.message}`,
    );
  }
}

async function keepShard(suites: readonly Suite[], partition: Partition): Promise<void> {
  const kept = await testsInShard(partition, suites.map(selectedTests));
  for (const suite of suites) {
    for (const test of selectedTests(suite)) if (!kept.has(test)) suite.mismatches.set(test, "partition");
  }
}
