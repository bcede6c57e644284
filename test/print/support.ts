import { lexText } from "../../src/tokens/lexer.js";
import { SourceFile } from "../../src/tokens/span.js";
import { CLOSING, type Token, type Tokens, withTokens } from "../../src/tokens/token.js";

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
