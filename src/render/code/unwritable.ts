// What a macro of another crate may do and the caller's own text may not.

import { isWithin, normalize } from "../../base/paths.js";
import type { CrateExpansion } from "../../expand/model.js";
import { isKeyword } from "../../tokens/keywords.js";
import { is, spell, type Token, type Tokens, unsealed, withTokens } from "../../tokens/token.js";

/** Why this expansion would not compile, or would mean something else, if it were written in the crate. */
export function whyUnwritable(tokens: Tokens, expansion: CrateExpansion): string | undefined {
  const { edition } = expansion.crate.target;
  const isForeign = ({ span }: Token): boolean =>
    !isWithin(expansion.crate.package.folder, normalize(span.file.path));
  const levels = [tokens];
  for (const level of levels) {
    for (const [index, token] of level.entries()) {
      if (token.kind === "group") levels.push(token.tokens);
      if (token.kind !== "ident") continue;
      if (token.home && expansion.crateNameOf(token) === undefined)
        return "its `$crate` stands for a crate that is no direct dependency, so no path can name it";
      if (token.text === "unsafe" && isForeign(token) && bansUnsafeCode(expansion))
        return "it holds `unsafe` code, which this crate allows only inside another crate's macro";
      const changedIn = editionOfChange(level, index);
      if (changedIn !== undefined && token.edition < changedIn !== edition < changedIn)
        return `its \`${token.text}\` follows the rules of edition ${token.edition}`;
    }
  }
  return undefined;
}

/** A name from another edition may be a keyword in this one. */
export function withRawNames(tokens: Tokens, expansion: CrateExpansion): Tokens {
  const { edition } = expansion.crate.target;
  const changed = tokens.map((token): Token => {
    if (
      token.kind === "ident" &&
      token.edition < edition &&
      isKeyword(token.text, edition) &&
      !isKeyword(token.text, token.edition) &&
      token.text !== "dyn"
    )
      return { ...token, text: `r#${token.text}`, generated: true };
    if (token.kind !== "group" || (!token.generated && token.edition === edition)) return token;
    const inner = withRawNames(token.tokens, expansion);
    return inner === token.tokens ? token : { ...token, ...withTokens(token, inner) };
  });
  return changed.every((token, index) => token === tokens[index]) ? tokens : changed;
}

function bansUnsafeCode({ modules: [root] }: CrateExpansion): boolean {
  return (
    root?.inner.attributes.some(
      ({ name, meta }) => /^(?:forbid|deny)$/.test(name) && /\bunsafe_code\b/.test(spell(meta)),
    ) ?? false
  );
}

/** The edition since which this construct is refused, or means something else. */
function editionOfChange(level: Tokens, index: number): number | undefined {
  const [previous, token, next, input] = [-1, 0, 1, 2].map((offset) => level[index + offset]);
  if ((is(token, "panic") || is(token, "unreachable")) && is(next, "!") && input?.kind === "group") {
    // A lone argument was once a value of any type, and is now a format string.
    const [first, ...rest] = unsealed(input.tokens);
    const isPlain = first?.kind === "literal" && (rest.length > 1 || !/[{}]/.test(first.text));
    return !first || isPlain || input.tokens.some((each) => is(each, ",")) ? undefined : 2021;
  }
  const isBareAttribute =
    index === 0 && ["no_mangle", "export_name", "link_section"].some((it) => is(token, it));
  const block = next?.kind === "literal" ? input : next;
  const isBareExtern = is(token, "extern") && !is(previous, "unsafe") && block?.kind === "group";
  return (isBareAttribute || isBareExtern) && (token?.edition ?? 2024) < 2024 ? 2024 : undefined;
}
