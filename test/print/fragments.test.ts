// A captured fragment must mean the same once it is text: every piece, in every place, keeps its syntax tree.

import { expect, test } from "vitest";
import { printItems } from "../../src/print/index.js";
import { Walker } from "../../src/render/code/walker.js";
import { childrenOf } from "../../src/syntax/ast/index.js";
import { parseItemsInFull } from "../../src/syntax/parse-in-full.js";
import { lexText } from "../../src/tokens/lexer.js";
import { Refusal } from "../../src/tokens/refusal.js";
import type { Tokens } from "../../src/tokens/token.js";
import { FAMILIES } from "./combinations.js";
import { withSeals } from "./support.js";

/** The tree without the seals, and without the brackets that may stand for them. */
function shape(node): string {
  const { kind, inner, value, type, operator = "", name } = node;
  if (kind === "sealed" || kind === "paren") return shape(inner);
  if (kind === "const" && value) return constant(value);
  if (kind === "type" && type && !name && !node.bounds) return constant(type);
  if (kind === "or") return node.alternatives.map(shape).join("|");
  // A lone name in a pattern is a binding to the parser, whatever it turns out to mean.
  if (kind === "binding" && node.modifiers.length === 0 && !node.subpattern)
    return `path(segments(segment${name.text}()))`;
  return `${kind}${operator}${name?.text ?? ""}(${childrenOf(node).map(shape).join()})`;
}

/** As a generic argument, a name reads as a type. */
function constant(node): string {
  if (node.kind === "sealed" || node.kind === "paren") return constant(node.inner);
  if (node.kind === "block" && node.block.statements.length === 1)
    return constant(node.block.statements[0].expression);
  return shape(node.kind === "path" ? node.path : node);
}

function withRoles(tokens: Tokens): Tokens {
  const walker = new Walker(undefined);
  walker.items(tokens, undefined);
  return walker.changes.applyTo(tokens);
}

function shapeOf(tokens: Tokens): string | undefined {
  try {
    return parseItemsInFull(tokens, tokens[0].span).map(shape).join();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

test.each(FAMILIES)(
  "$fragment",
  ({ fragment, pieces, places }) => {
    const changed: string[] = [];
    let compared = 0;
    for (const place of places) {
      for (const piece of pieces) {
        const code = `fn f() { ${place.replaceAll("§", `«${fragment} ${piece}»`)} }`;
        const tokens = withSeals(code);
        const expected = shapeOf(tokens);
        if (expected === undefined) continue;
        compared++;
        const text = printItems(withRoles(tokens), { ugly: true });
        if (shapeOf(lexText(text)) !== expected) changed.push(`${code}   became   ${text}`);
      }
    }
    expect(changed).toEqual([]);
    expect(compared).toBeGreaterThan(0.7 * places.length * pieces.length);
  },
  60_000,
);
