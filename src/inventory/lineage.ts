// Leads from a generated item back to the source that the user wrote for it.

import type { Node } from "../expand/model.js";
import { containsSpan, type Span } from "../tokens/span.js";
import { is, type Token } from "../tokens/token.js";

export interface Lineage {
  /** The innermost function or macro call on the way that is written out, rather than made by a macro. */
  readonly anchor: Node;
  /** The macros on the way, outermost first, each once. */
  readonly origin: readonly string[];
  /** The cases that the modules around it stand for. */
  readonly cases: readonly Span[];
}

/** Remembers each node's answer, since a recursive macro gives many tests one long ancestry. */
export class Lineages {
  readonly #known = new Map<Node, Lineage>();

  of(node: Node): Lineage {
    const known = this.#known.get(node);
    if (known) return known;
    const unknown: Node[] = [];
    let next: Node | undefined = node;
    for (; next && !this.#known.has(next); next = parentOf(next)) unknown.push(next);
    let lineage = next && this.#known.get(next);
    for (const descendant of unknown.reverse()) {
      lineage = lineage ? extend(lineage, descendant) : { anchor: descendant, origin: [], cases: [] };
      this.#known.set(descendant, lineage);
    }
    return lineage as Lineage;
  }
}

/** The macro call or the generated module that a node came out of. */
export function parentOf(node: Node): Node | undefined {
  return node.written === node ? undefined : (node.producer ?? node.module.node);
}

function extend(parent: Lineage, node: Node): Lineage {
  const step = node.producer?.step ?? node.producer?.derived[0];
  const moduleCases = node.producer ? undefined : node.module.node?.item.name?.cases;
  const canAnchor = node.item.kind === "fn" || node.item.kind === "macro-call";
  const isOwnAnchor = canAnchor && parent.anchor.item.kind !== "fn" && isWrittenOut(node);
  const isNewStep = step !== undefined && !parent.origin.includes(step.name);
  if (!isOwnAnchor && !isNewStep && !moduleCases) return parent;
  return {
    anchor: isOwnAnchor ? node : parent.anchor,
    origin: isNewStep ? [...parent.origin, step.name] : parent.origin,
    cases: moduleCases ? [...parent.cases, ...moduleCases] : parent.cases,
  };
}

/** True for an item of a file, and for one that a macro was given whole, such as a test inside `cfg_if!`. */
export function isWrittenOut(node: Node): boolean {
  const { item, written } = node;
  if (written === node) return true;
  const keyword =
    item.kind === "fn" ? item.tokens.find((token) => is(token, "fn")) : item.tokens[item.visibility.length];
  const mark: Token | undefined = item.kind === "macro-call" ? item.path.segments.at(-1) : keyword;
  return mark !== undefined && !mark.generated && containsSpan(written.item.span, mark.span);
}
