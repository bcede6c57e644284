// Once a derive's output is written out, its name and its helper attributes must go.

import type { Step } from "../expand/model.js";
import { separated } from "../tokens/quote.js";
import {
  is,
  isGroup,
  spell,
  splitAt,
  type Token,
  type Tokens,
  unsealed,
  withTokens,
} from "../tokens/token.js";

export function withoutDerives(item: Tokens, derives: readonly Step[]): Tokens {
  const names = new Set(
    derives.flatMap(({ derive }) => derive?.path.segments.at(-1) ?? []).map(({ span }) => span.start),
  );
  const helpers = new Set(derives.flatMap(({ derive }) => derive?.helpers ?? []));

  /** What is left of an attribute, if anything is. */
  const remainderOf = (written: Tokens): Tokens | undefined => {
    const meta = unsealed(written);
    const [name, list] = meta;
    if (name?.kind === "ident" && helpers.has(name.text) && !is(list, "::")) return undefined;
    const input = meta.at(-1);
    const isDerive = is(meta.at(-2), "derive");
    if (!isGroup(input, "(") || !(isDerive || is(name, "cfg_attr"))) return written;
    const parts = splitAt(input.tokens, ",");
    const left = isDerive
      ? parts.filter((path) => !names.has(unsealed(path).at(-1)?.span.start ?? -1))
      : parts.flatMap((part, index) =>
          [index === 0 ? part : remainderOf(part)].filter((each) => each !== undefined),
        );
    if (left.length === Number(!isDerive)) return undefined;
    return spell(left.flat()) === spell(parts.flat())
      ? written
      : [...meta.slice(0, -1), withTokens(input, separated(input, left, ","))];
  };

  const strip = (tokens: Tokens): Tokens => {
    const kept: Token[] = [];
    for (const token of tokens) {
      const isAttribute = isGroup(token, "[") && is(kept.at(-1), "#");
      const inner =
        token.kind !== "group" ? [] : isAttribute ? remainderOf(token.tokens) : strip(token.tokens);
      if (!inner) kept.pop();
      else kept.push(token.kind !== "group" || inner === token.tokens ? token : withTokens(token, inner));
    }
    return kept.length === tokens.length && kept.every((token, index) => token === tokens[index])
      ? tokens
      : kept;
  };
  return strip(item);
}
