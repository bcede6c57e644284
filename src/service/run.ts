// From a file to the crates in which its tests would run.

import type { Analysis } from "../analysis/analysis.js";
import { cratesHolding, type Located } from "../analysis/locate.js";
import { unreachedFile } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { cached } from "../base/lazy.js";
import type { Crate, Target } from "../cargo/model.js";
import type { Problem } from "../expand/model.js";
import { takeInventory } from "../inventory/index.js";
import type { FoundTest } from "../inventory/model.js";
import { containsSpan } from "../tokens/span.js";
import { descendsFrom, selectLine } from "./lines.js";

/** A file in one crate, with the analysis under which that crate can be run. */
export interface RunnableFile extends Located {
  readonly analysis: Analysis;
}

/** One package under the user's flags, with these features turned on besides. */
export type AnalysisWith = (features: readonly string[]) => Analysis;

/** As `cratesHolding`, but each crate has its `required-features` on, as it must have to be run. */
export function* runnableCratesHolding(analysisWith: AnalysisWith, path: string): Generator<RunnableFile> {
  const plain = analysisWith([]);
  for (const located of cratesHolding(plain, path)) {
    const { target } = located.expansion.crate;
    if (target.requiredFeatures.length === 0) {
      yield { ...located, analysis: plain };
      continue;
    }
    const analysis = analysisWith(target.requiredFeatures);
    for (const again of cratesHolding(analysis, path)) {
      if (!isSameTarget(again.expansion.crate.target, target)) continue;
      yield { ...again, analysis };
      break;
    }
  }
}

/** Each analysis reads the manifest anew, and so has objects of its own. */
export function isSameTarget(left: Target, right: Target): boolean {
  return left.kind === right.kind && left.name === right.name && left.path === right.path;
}

export interface LineTests {
  readonly analysis: Analysis;
  readonly crate: Crate;
  readonly tests: readonly FoundTest[];
  /** The gaps in what the line stands for. */
  readonly problems: readonly Problem[];
}

/** A line's tests in each crate that holds the file, or in just those that the flags select. */
export function testsOfLine(opened: Analysis, path: string, line: number): LineTests[] {
  const pkg = opened.project?.packageOf(path);
  if (!pkg) throw new EverycaseError(`${opened.relative(path)}: cargo cannot run a file outside any package`);
  const analyses = new Map<string, Analysis>();
  const analysisWith: AnalysisWith = (required) =>
    cached(analyses, required.join(), () => {
      const features = [...(opened.request.features ?? []), ...required];
      const alone = { manifestPath: pkg.manifestPath, package: [pkg.name], workspace: false, exclude: [] };
      return opened.with({ ...alone, features });
    });
  const holders = [...runnableCratesHolding(analysisWith, path)];
  if (holders.length === 0) throw unreachedFile(opened, path);
  const selected = holders.filter(({ analysis, expansion }) =>
    analysis.testCrates().includes(expansion.crate),
  );
  return (selected.length > 0 ? selected : holders).map((holder) => lineTests(holder, line));
}

/** The whole crate is expanded, since a module or a template leads to tests in other files. */
function lineTests({ analysis, expansion: { crate }, file }: RunnableFile, line: number): LineTests {
  const expansion = analysis.expand(crate);
  const inventory = takeInventory(expansion, analysis.root);
  const { node, tests } = selectLine(expansion, inventory.tests, file, line);
  const isRelevant = (problem: Problem): boolean =>
    !crate.target.harness ||
    (node !== undefined && (descendsFrom(problem.node, node) || containsSpan(node.item.span, problem.span)));
  return { analysis, crate, tests, problems: inventory.problems.filter(isRelevant) };
}
