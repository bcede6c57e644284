// Tells a test that lacks its attribute from a helper. When in doubt it says "helper".

import { lowersLint } from "../expand/lints.js";
import type { Node } from "../expand/model.js";
import { readFunction } from "../syntax/function.js";
import { Refusal } from "../tokens/refusal.js";
import { textOf } from "../tokens/span.js";
import { is, nameOf, spell } from "../tokens/token.js";
import type { CheckedCrate } from "./checked-crate.js";

const TEST_NAME = /^(?:test|it|should)_|_test$|_works$/;
const ASSERTION = /\bassert\w*!/;
const HARMLESS_ATTRIBUTES: ReadonlySet<string> = new Set(["allow", "doc", "expect", "rustfmt::skip"]);

export function looksLikeTest(node: Node): boolean {
  const { item, own, written } = node;
  if (item.kind !== "fn" || written !== node || item.visibility.length > 0) return false;
  if (!own.attributes.every(({ name }) => HARMLESS_ATTRIBUTES.has(name))) return false;
  if (allows(node, /dead_code|\bunused\b|\bwarnings\b/)) return false;
  try {
    const { name, qualifiers, generics, parameters, output, body } = readFunction(item);
    const isPlain =
      generics.length + parameters.length === 0 && qualifiers.every((token) => is(token, "async"));
    const canPass = output.length === 0 || /Result(?: < \(\).*)?$/.test(spell(output));
    const isMeant = name.text !== "main" && !name.text.startsWith("_");
    return isPlain && canPass && isMeant && (TEST_NAME.test(name.text) || ASSERTION.test(textOf(body.span)));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Whether the item, or a module around it, allows a lint. */
export function allows(node: Node, lint: RegExp): boolean {
  return lowersLint(node, lint, ["allow", "expect"]);
}

/** Whether the function's name stands anywhere but in a definition or a comment, or a macro could piece it together. */
export function isMentionedElsewhere({ expansion }: CheckedCrate, { item, written }: Node): boolean {
  if (!item.name || written.item.span.file.text.includes("[<")) return true;
  const name = nameOf(item.name);
  const mention = new RegExp(`${name}(?!\\w)(?<!(?:\\w|\\bfn\\s+)${name})`, "g");
  return expansion.files.some(({ text }) =>
    [...text.matchAll(mention)].some(
      ({ index }) => !/^\s*\/\//.test(text.slice(text.lastIndexOf("\n", index) + 1, index)),
    ),
  );
}
