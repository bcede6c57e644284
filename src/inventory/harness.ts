// The tests of a target whose own `main` decides what is listed.

import { ALWAYS } from "../cfg/predicate.js";
import type { CrateExpansion, Problem } from "../expand/model.js";
import { listHarness, speaksList } from "../macros/real/harness.js";
import { NoOutput } from "../macros/real/no-output.js";
import { findAttribute } from "../syntax/attribute.js";
import { SourceFile, type Span } from "../tokens/span.js";
import type { FoundTest, Inventory } from "./model.js";

/**
 * `undefined` if libtest lists the target. Otherwise it is a gap, unless `--build-harnesses` lets us ask it.
 * `declared` are the targets that the user says understand `--list`.
 */
export function customHarness(expansion: CrateExpansion, declared: readonly string[]): Inventory | undefined {
  const {
    crate,
    files,
    modules: [root],
  } = expansion;
  const runner = findAttribute(root?.inner.attributes ?? [], "test_runner");
  if (crate.target.harness && !runner) return undefined;
  const span = runner?.span ?? {
    file: root?.file ?? new SourceFile(crate.target.path, ""),
    start: 0,
    end: 0,
  };
  const gap = (problem: Omit<Problem, "span">): Inventory => ({
    tests: [],
    problems: [{ ...problem, span }],
  });
  const canBeAsked = speaksList(crate, files, declared);
  if (!canBeAsked || !crate.built?.runsHarnesses) {
    const cause = crate.target.harness ? "`#![test_runner]`" : "`harness = false`";
    return gap({
      reason: "custom-harness",
      message: `with ${cause}, the target's own code decides what is listed`,
      remedy: canBeAsked ? ASK_IT : declareIt(crate.target.name),
    });
  }
  const listing = listHarness(crate.built, crate);
  if (listing instanceof NoOutput)
    return gap({
      reason: listing.reason,
      message: `the target \`${crate.target.name}\` ${listing.predicate}`,
      remedy: listing.remedy,
    });
  const tests = listing.tests.map((test) => listedTest(test, span));
  return { tests, problems: [], printed: { text: listing.text, hasSummary: listing.hasSummary } };
}

const ASK_IT =
  "`--build-harnesses` builds this target and asks it for its list. Or choose targets that leave it out.";

function declareIt(name: string): string {
  return (
    "List this target with cargo, or choose targets that leave it out. If it answers `--list` as libtest does, " +
    `use \`--build-harnesses\`, and say so under [package.metadata.everycase]:\nlisting-harnesses = ["${name}"]`
  );
}

/** A harness tells no places, so each test has that of the target. */
function listedTest(test: Pick<FoundTest, "name" | "kind" | "ignored">, site: Span): FoundTest {
  return { ...test, shouldPanic: false, site, reported: site, cases: [], origin: [], condition: ALWAYS };
}
