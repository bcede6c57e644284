// The tests of each target that a command line selects.

import { EverycaseError } from "../base/errors.js";
import type { Crate } from "../cargo/model.js";
import type { Assumption } from "../expand/model.js";
import { type Hidden, hiddenByFeatures } from "../inventory/hidden.js";
import { doctestFilter, filterTests, type TestFilter } from "../inventory/libtest.js";
import type { Inventory } from "../inventory/model.js";
import type { Analysis } from "./analysis.js";
import { comesFrom, fileIn, isFile, ownCrates } from "./locate.js";

export interface TargetTests extends Inventory {
  readonly crate: Crate;
  readonly assumptions: readonly Assumption[];
  /** What features that are off keep out of it, if `findsHidden` asked for that. */
  readonly hidden?: Hidden;
}

export interface Wanted {
  /** False if the output does not show which tests are ignored. */
  readonly showsIgnored?: boolean;
  readonly findsHidden?: boolean;
}

export interface TargetFilter extends TestFilter, Wanted {
  /** The filter before `--`, which also changes what cargo selects. */
  readonly filter?: string;
}

/** Lazily, so that a caller who keeps only plain data need not hold every expansion at once. */
export function* listTargets(analysis: Analysis, options: TargetFilter = {}): Generator<TargetTests> {
  const crates = analysis.testCrates(options.filter !== undefined);
  const filter = { ...options, filters: [options.filter ?? [], options.filters ?? []].flat() };
  const file = analysis.project && analysis.request.file;
  const wanted = { ...options, showsIgnored: options.ignored || options.showsIgnored };
  const targets =
    file === undefined
      ? wholeTargets(analysis, crates, wanted)
      : targetsOfFile(analysis, crates, file, wanted);
  for (const target of targets) {
    const own = target.crate.purpose === "doctest" ? doctestFilter(filter) : filter;
    const tests = filterTests(target.tests, own);
    const isWhole = tests.length === target.tests.length;
    const printed = target.printed && { ...target.printed, text: isWhole ? target.printed.text : undefined };
    yield { ...target, tests, printed };
  }
}

function* wholeTargets(analysis: Analysis, crates: readonly Crate[], wanted: Wanted): Generator<TargetTests> {
  for (const crate of crates) yield wholeTarget(analysis, crate, wanted);
}

export function wholeTarget(analysis: Analysis, crate: Crate, wanted: Wanted = {}): TargetTests {
  const expansion = analysis.expand(crate);
  const hidden = wanted.findsHidden ? hiddenByFeatures(expansion, analysis.host.files) : undefined;
  return {
    crate,
    assumptions: expansion.assumptions,
    hidden,
    ...analysis.inventory(expansion, wanted.showsIgnored),
  };
}

/** The targets with tests or gaps in the file, or else the first that holds it. */
function targetsOfFile(
  analysis: Analysis,
  selected: readonly Crate[],
  path: string,
  wanted: Wanted,
): readonly TargetTests[] {
  let holding = selected.flatMap((crate) => narrowed(analysis, crate, path, wanted));
  if (holding.length === 0)
    holding = ownCrates(analysis, path).flatMap((crate) => narrowed(analysis, crate, path, wanted));
  if (holding.length === 0) throw unreachedFile(analysis, path);
  const telling = holding.filter(({ tests, problems }) => tests.length + problems.length > 0);
  return telling.length > 0 ? telling : holding.slice(0, 1);
}

function narrowed(analysis: Analysis, crate: Crate, path: string, wanted: Wanted): TargetTests[] {
  const expansion = analysis.expand(crate);
  const inventory = analysis.inventory(expansion, wanted.showsIgnored);
  const problems = inventory.problems.filter((problem) => comesFrom(problem, path));
  if (!fileIn(expansion, path) && problems.length === 0) return [];
  const tests = inventory.tests.filter((test) => comesFrom(test, path));
  return [
    {
      crate,
      tests,
      problems,
      assumptions: expansion.assumptions.filter(({ span }) => isFile(span.file, path)),
    },
  ];
}

export function unreachedFile(analysis: Analysis, path: string): EverycaseError {
  return new EverycaseError(
    `${analysis.relative(path)}: no target reaches this file; it lacks a \`mod\` item, or a \`cfg\` or feature turns it off`,
  );
}
