// The tests of each target that a command line selects.

import { EverycaseError } from "../base/errors.js";
import { RecordingFiles } from "../base/files/recording.js";
import type { Crate } from "../cargo/model.js";
import type { Assumption, CrateExpansion } from "../expand/model.js";
import type { HiddenIn } from "../inventory/hidden.js";
import { hiddenByFeatures } from "../inventory/hidden.js";
import { doctestFilter, filterTests, type TestFilter } from "../inventory/libtest.js";
import type { Inventory } from "../inventory/model.js";
import type { Analysis } from "./analysis.js";
import { comesFrom, fileIn, isFile, ownCrates } from "./locate.js";

export interface TargetTests extends Inventory {
  readonly crate: Crate;
  readonly assumptions: readonly Assumption[];
  /** What features that are off keep out of it, if `findsHidden` asked for that. */
  readonly hidden?: readonly HiddenIn[];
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

/** Which crates a listing looks at and how it reads one: under the user's flags, or under all at once. */
export interface TargetReader {
  selected(hasFilter: boolean): readonly Crate[];
  /** The crates to try if no selected one holds this file. */
  around(path: string): readonly Crate[];
  /** With a `focus`, only the way to that file need be expanded. */
  read(crate: Crate, focus?: string): { readonly expansion: CrateExpansion; readonly target: TargetTests };
}

/** Lazily, so that a caller who keeps only plain data need not hold every expansion at once. */
export function listTargets(analysis: Analysis, options: TargetFilter = {}): Generator<TargetTests> {
  return listWith(analysis, options, targetReader(analysis, options));
}

export function targetReader(analysis: Analysis, options: TargetFilter): TargetReader {
  const wanted = { ...options, showsIgnored: options.ignored || options.showsIgnored };
  return {
    selected: (hasFilter) => analysis.testCrates(hasFilter),
    around: (path) => ownCrates(analysis, path),
    read: (crate, focus) => readTarget(analysis, crate, wanted, focus),
  };
}

export function* listWith(
  analysis: Analysis,
  options: TargetFilter,
  reader: TargetReader,
): Generator<TargetTests> {
  const crates = reader.selected(options.filter !== undefined);
  const file = analysis.project && analysis.request.file;
  const targets =
    file === undefined ? wholeTargets(crates, reader) : targetsOfFile(analysis, crates, file, reader);
  for (const target of targets) yield filterTarget(target, options);
}

export function filterTarget(target: TargetTests, options: TargetFilter): TargetTests {
  const filter = { ...options, filters: [options.filter ?? [], options.filters ?? []].flat() };
  const tests = filterTests(
    target.tests,
    target.crate.purpose === "doctest" ? doctestFilter(filter) : filter,
  );
  const isWhole = tests.length === target.tests.length;
  const printed = target.printed && { ...target.printed, text: isWhole ? target.printed.text : undefined };
  return { ...target, tests, printed };
}

export function wholeTarget(analysis: Analysis, crate: Crate, wanted: Wanted = {}): TargetTests {
  return readTarget(analysis, crate, wanted).target;
}

function readTarget(
  analysis: Analysis,
  crate: Crate,
  wanted: Wanted,
  focus?: string,
): ReturnType<TargetReader["read"]> {
  const expansion = analysis.expand(crate, { focus });
  const files = new RecordingFiles(analysis.session.files, expansion.reads);
  const hidden = wanted.findsHidden ? hiddenByFeatures(expansion, files) : undefined;
  const inventory = analysis.inventory(expansion, wanted.showsIgnored);
  return { expansion, target: { crate, assumptions: expansion.assumptions, hidden, ...inventory } };
}

function* wholeTargets(crates: readonly Crate[], reader: TargetReader): Generator<TargetTests> {
  for (const crate of crates) yield reader.read(crate).target;
}

/** The targets with tests or gaps in the file, or else the first that holds it. */
function targetsOfFile(
  analysis: Analysis,
  selected: readonly Crate[],
  path: string,
  reader: TargetReader,
): readonly TargetTests[] {
  const narrowed = (crate: Crate): TargetTests[] => {
    const { expansion, target } = reader.read(crate);
    const problems = target.problems.filter((problem) => comesFrom(problem, path));
    if (!fileIn(expansion, path) && problems.length === 0) return [];
    const tests = target.tests.filter((test) => comesFrom(test, path));
    const assumptions = target.assumptions.filter(({ span }) => isFile(span.file, path));
    return [{ crate, tests, problems, assumptions }];
  };
  let holding = selected.flatMap(narrowed);
  if (holding.length === 0) holding = reader.around(path).flatMap(narrowed);
  if (holding.length === 0) throw unreachedFile(analysis, path);
  const telling = holding.filter(({ tests, problems }) => tests.length + problems.length > 0);
  return telling.length > 0 ? telling : holding.slice(0, 1);
}

export function unreachedFile(analysis: Analysis, path: string): EverycaseError {
  return new EverycaseError(
    `${analysis.relative(path)}: no target reaches this file; it lacks a \`mod\` item, or a \`cfg\` or feature turns it off`,
  );
}
