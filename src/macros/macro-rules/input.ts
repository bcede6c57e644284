// A call's tokens as a matcher sees them.

import { docValue, isInnerDoc } from "../../tokens/literal.js";
import { flatten, literal, quote } from "../../tokens/quote.js";
import type { DocComment, Group, Tokens } from "../../tokens/token.js";
import { concat, type Rope, RopeGroup, ropeOf } from "./rope.js";

const converted = new WeakMap<Group, Rope>();

/**
 * One level of input, with its doc comments turned into `#[doc = r".."]`. Those in groups that no matcher
 * opens stay comments, which mean the same and read better.
 */
export function inputOf(group: Group): Rope {
  if (group instanceof RopeGroup && !group.rope.hasDocs) return group.rope;
  let rope = converted.get(group);
  if (!rope) {
    rope = desugar(group instanceof RopeGroup ? group.rope : ropeOf(group.tokens));
    if (!rope.tokens) converted.set(group, rope);
  }
  return rope;
}

function desugar(rope: Rope): Rope {
  if (!rope.hasDocs) return rope;
  if (!rope.tokens) return concat(desugar(rope.left), desugar(rope.right));
  return ropeOf(flatten(rope.tokens.map((token) => (token.kind === "doc" ? asAttribute(token) : token))));
}

function asAttribute(comment: DocComment): Tokens {
  const text = docValue(comment);
  let longest = 0;
  for (const closer of text.match(/"#*/g) ?? []) longest = Math.max(longest, closer.length);
  const hashes = "#".repeat(longest);
  const value = literal(comment, `r${hashes}"${text}"${hashes}`);
  return isInnerDoc(comment) ? quote(comment)`#![doc = ${value}]` : quote(comment)`#[doc = ${value}]`;
}
