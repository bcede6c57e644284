import { lexText } from "../../src/tokens/lexer.js";
import { SourceFile } from "../../src/tokens/span.js";
import {
  CLOSING,
  type FragmentKind,
  type Ident,
  is,
  type Token,
  type Tokens,
  withTokens,
} from "../../src/tokens/token.js";

const NOWHERE = { file: new SourceFile("", ""), start: 0, end: 0 };

/** The tokens as if a macro had made them up, so that no layout comes from their source. */
export function generated(tokens: Tokens): Tokens {
  return tokens.map((token): Token => {
    const copy = token.kind === "group" ? withTokens(token, generated(token.tokens)) : token;
    return { ...copy, span: NOWHERE, generated: true };
  });
}

export function stripped(code: string): Tokens {
  return generated(lexText(code));
}

/** The text of every token and bracket, in order. */
export function spelling(tokens: Tokens): string[] {
  return tokens.flatMap((token) =>
    token.kind === "group"
      ? [token.delimiter, ...spelling(token.tokens), CLOSING[token.delimiter]]
      : token.text,
  );
}

/** The spelling without what layout may change: commas that end a list or follow a brace, and `> >` for `>>`. */
export function essentials(tokens: Tokens): string[] {
  const texts = spelling(tokens).flatMap((text) =>
    /^(?:>>=?|>=|<[<-]|&&|\|\|)$/.test(text) ? [...text] : text,
  );
  const isOptional = (index: number): boolean =>
    texts[index - 1] === "}" || /^[)\]}>{;|=]$/.test(texts[index + 1] ?? "");
  return texts.filter((text, index) => text !== "," || !isOptional(index));
}

/** Rust text in which each `«kind ..»` is a sealed fragment. */
export function withSeals(code: string): Tokens {
  return seal(stripped(code.replaceAll("«", " __seal(").replaceAll("»", ") ")));
}

function seal(tokens: Tokens): Tokens {
  return tokens.flatMap((token, index): Token | Tokens => {
    if (token.kind !== "group") return is(token, "__seal") ? [] : token;
    const inner = withTokens(token, seal(token.tokens));
    if (!is(tokens[index - 1], "__seal")) return inner;
    const [kind, ...rest] = inner.tokens;
    return { ...inner, delimiter: "none", fragment: (kind as Ident).text as FragmentKind, tokens: rest };
  });
}
