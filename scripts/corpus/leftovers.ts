// Source that `expand` hands back unexpanded would pass every comparison of the round trip. This guard looks for
// tests that a macro still makes after the source was replaced.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Place } from "../../src/api/types.js";
import { EMULATED_CRATES } from "../../src/macros/registry.js";
import { readItems } from "../../src/syntax/read-items.js";
import { lexFile } from "../../src/tokens/lexer.js";
import { SourceFile, type Span } from "../../src/tokens/span.js";
import type { Tokens } from "../../src/tokens/token.js";
import { expandStage, listStage } from "./emulation.js";
import type { Stage } from "./stage.js";

/** Macros that make no test, so that an expansion leaves them in place without a note. */
const STAY_AS_WRITTEN: ReadonlySet<string> = new Set(
  EMULATED_CRATES.flatMap(({ macros }) => Object.entries(macros))
    .filter(([, macro]) => macro.display === "as-written")
    .map(([path]) => path.replace(/^.*::/, "")),
);

/** The stage holds the expansion. A note excuses only the tests of the item that it stands on. */
export async function leftoverProblems(stage: Stage): Promise<string[]> {
  const listing = await listStage(stage);
  const leftovers = listing.targets
    .flatMap(({ kind, tests }) => (kind === "doc" ? [] : tests))
    .filter(({ origin }) => origin.some((name) => !STAY_AS_WRITTEN.has(name.replace(/^.*::|!$/g, ""))));
  if (leftovers.length === 0) return [];
  // The notes of the first expansion have places in the original text. These have places in the new text.
  const { notes } = await expandStage(stage, listing);
  const excused = notes.map((note) => itemAround(note, stage.root));
  return leftovers
    .filter((test) => !excused.some((item) => item && holds(item, test)))
    .slice(0, 3)
    .map(({ name, origin }) => `the expansion still leaves \`${name}\` to ${origin.join(", ")}`);
}

function itemAround(place: Place, root: string): Span | undefined {
  const file = new SourceFile(place.file, readFileSync(join(root, place.file), "utf8"));
  const innermost = (tokens: Tokens, enclosing: Span): Span | undefined => {
    const item = readItems(tokens, enclosing).items.find(({ span }) => holds(span, place));
    return (item?.kind === "mod" && item.body && innermost(item.body.tokens, item.span)) || item?.span;
  };
  return innermost(lexFile(file, 2021), { file, start: 0, end: file.text.length });
}

function holds({ file, start, end }: Span, place: Place): boolean {
  const distanceFrom = (offset: number): number => {
    const { line, column } = file.positionOf(offset);
    return place.line - line || place.column - column;
  };
  return file.path === place.file && distanceFrom(start) >= 0 && distanceFrom(end) < 0;
}
