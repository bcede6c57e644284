import type { Crate } from "../cargo/model.js";
import type { Node, Step } from "../expand/model.js";
import { containsSpan, type Span } from "../tokens/span.js";

/** "`a`", or "`a` and 2 more". */
export function firstOf(names: readonly string[]): string {
  return `\`${names[0]}\`${names.length > 1 ? ` and ${names.length - 1} more` : ""}`;
}

/** "rstest 0.26.1", since what a macro drops depends on its release. */
export function releaseOf({ crate, name }: Step): string {
  return crate ? `${crate.name} ${crate.version}` : `\`${name}\``;
}

/** "the library", or "the test `api`". */
export function targetName({ target: { kind, name } }: Crate): string {
  return kind === "lib" ? "the library" : `the ${kind === "test" ? "test target" : kind} \`${name}\``;
}

/** The same, or "the doctests". */
export function suiteName(crate: Crate): string {
  return crate.purpose === "doctest" ? "the doctests" : targetName(crate);
}

/** The span if the user wrote it in this item; else the item's name, or the macro call that made it. */
export function placeIn({ item, written }: Node, span: Span | undefined = item.name?.span): Span {
  if (span && containsSpan(written.item.span, span)) return span;
  return written.item.name?.span ?? written.item.span;
}
