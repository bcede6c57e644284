// The tests of one target as plain data.

import type { TargetTests } from "../analysis/targets.js";
import { recipeFor, spellRecipe } from "../cargo/recipe.js";
import { ALWAYS, spellPredicate } from "../cfg/predicate.js";
import { argumentsOfTest } from "../inventory/arguments.js";
import { CodeHashes } from "../inventory/code-hash.js";
import { Fingerprints } from "../inventory/fingerprint.js";
import { formatTests } from "../inventory/libtest.js";
import type { FoundTest } from "../inventory/model.js";
import type { Places } from "./places.js";
import type { ListedTest, TargetListing } from "./types.js";

/** The keys that cost time to fill. */
export interface Keys {
  /** Without this, each fingerprint is empty. */
  readonly fingerprints?: boolean;
  readonly arguments?: boolean;
  readonly conditions?: boolean;
  readonly flags?: boolean;
}

export function targetListing(
  { crate, tests, problems, printed }: TargetTests,
  places: Places,
  keys: Keys = { fingerprints: true, arguments: true },
): TargetListing {
  const { root, project } = places.analysis;
  const fingerprints = keys.fingerprints ? new Fingerprints() : undefined;
  const codeHashes = keys.fingerprints ? new CodeHashes() : undefined;
  const isDoc = crate.purpose === "doctest";
  const output = printed && (printed.text ?? formatTests(tests, !printed.hasSummary));
  const listedTest = (test: FoundTest): ListedTest => {
    const { name, kind, ignored, shouldPanic, site, origin, condition, ignoredIf } = test;
    const { file, line, column } = places.of(site);
    const fingerprint = fingerprints?.of(test) ?? "";
    const values = keys.arguments ? argumentsOfTest(test, root) : [];
    const hasCondition = keys.conditions && condition !== ALWAYS;
    return {
      ...{ name, kind, ignored, shouldPanic, file, line, column, origin, fingerprint },
      certain: test.certain ?? true,
      ...(codeHashes && { codeHash: codeHashes.of(test) }),
      ...(values.length > 0 && { arguments: values }),
      ...(hasCondition && { condition: spellPredicate(condition) }),
      ...(hasCondition && keys.flags && { builtWith: spellRecipe(recipeFor(crate, condition)) }),
      ...(keys.conditions && ignoredIf && { ignoredIf: spellPredicate(ignoredIf) }),
    };
  };
  return {
    package: crate.package.name,
    kind: isDoc ? "doc" : crate.target.kind,
    name: crate.target.name,
    file: places.nameOf(crate.target.path),
    ...(project && project.triples.length > 1 && !keys.conditions && { triple: crate.triple }),
    harness: isDoc || crate.target.harness,
    ...(output !== undefined && output !== formatTests(tests, true) && { output }),
    tests: tests.map(listedTest),
    gaps: places.gaps(problems),
  };
}
