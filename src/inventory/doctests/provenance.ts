// Tells whether docs were written in place, passed through a macro, or written in a macro's definition.

import type { Node } from "../../expand/model.js";
import { containsSpan, type Span } from "../../tokens/span.js";
import { type Group, spanOf } from "../../tokens/token.js";

export interface Provenance {
  /** The call of the `macro_rules!` macro in whose definition the token stands. */
  readonly writer: Node | undefined;
  /** The token itself, or else the call that led to it and that no macro's definition holds. */
  readonly cause: Span;
}

/** The macro uses that an item came out of, innermost first. A file of its own starts afresh. */
export function producersOf(node: Node | undefined): Node[] {
  const producers: Node[] = [];
  let current = node;
  while (current && current.producer?.step?.kind !== "include") {
    if (current.producer) producers.push(current.producer);
    current = current.producer ?? (current.module.file ? undefined : current.module.node);
  }
  return producers;
}

export function provenanceOf(span: Span, producers: readonly Node[]): Provenance {
  let provenance: Provenance = { writer: undefined, cause: span };
  let traced = span;
  for (const call of producers) {
    const { item, step } = call;
    if (step?.kind !== "rules" || item.kind !== "macro-call" || holds(item.input, traced)) continue;
    provenance = { writer: provenance.writer ?? call, cause: spanOf(item.tokens) ?? item.span };
    traced = item.input.span;
  }
  return provenance;
}

function holds(group: Group, span: Span): boolean {
  if (containsSpan(group.span, span)) return true;
  if (!group.generated) return false;
  return group.tokens.some((token) =>
    token.kind === "group" ? holds(token, span) : containsSpan(token.span, span),
  );
}
