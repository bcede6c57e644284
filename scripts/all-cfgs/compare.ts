// Checks a listing of all configurations against the ordinary listing of one.

import type { Analysis } from "../../src/analysis/analysis.js";
import { listTargets, type TargetTests } from "../../src/analysis/targets.js";
import type { Crate, Project } from "../../src/cargo/model.js";
import { lookupIn } from "../../src/cargo/recipe.js";
import { evaluate, NEVER } from "../../src/cfg/predicate.js";

export interface Comparison {
  /** The entries of the ordinary listing. */
  readonly listed: string[];
  /** The entries whose conditions hold in the same configuration. */
  readonly predicted: string[];
}

export function compareWithOne(all: readonly TargetTests[], one: Analysis): Comparison {
  const listed = [...listTargets(one)].flatMap(({ crate, tests }) =>
    tests.map(({ name, ignored }) => entry(crate, name, ignored)),
  );
  const predicted = all.flatMap(({ crate, tests }) => {
    const cfg = lookupIn(counterpart(one.project as Project, crate));
    // An ordinary listing leaves out a test that may not exist, and marks one that may be ignored.
    return tests
      .filter(({ condition }) => evaluate(condition, cfg))
      .map(({ name, ignored, ignoredIf = NEVER }) =>
        entry(crate, name, ignored || evaluate(ignoredIf, cfg) !== false),
      );
  });
  return { listed: listed.sort(), predicted: predicted.sort() };
}

function counterpart(project: Project, { package: own, target: { kind, name }, purpose }: Crate): Crate {
  const pkg = project.selected.find(({ folder }) => folder === own.folder);
  const target = pkg?.targets.find((each) => each.kind === kind && each.name === name);
  if (!pkg || !target) throw new Error(`${own.name} has no ${kind} ${name} in this configuration`);
  return purpose === "doctest" ? project.doctestCrateOf(pkg, target) : project.crateOf(pkg, target);
}

function entry({ package: pkg, target, purpose }: Crate, name: string, ignored: boolean): string {
  return `${pkg.name} ${purpose === "doctest" ? "doc" : target.kind} ${target.name}: ${name}${ignored ? " (ignored)" : ""}`;
}
