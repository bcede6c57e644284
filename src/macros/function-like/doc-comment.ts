// doc-comment 0.3: docs that are computed, and so doctests that the source does not spell out.

import { parseExpression } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { quote, type Site } from "../../tokens/quote.js";
import type { Group, Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";

export const docComment: EmulatedCrate = {
  name: "doc-comment",
  checked: ["0.3.4"],
  makesNames: false,
  macros: {
    doc_comment: { kind: "function", expand: expandDocComment },
    doctest: { kind: "function", display: "as-written", expand: expandDoctest },
  },
};

function expandDocComment(input: Group, { site }: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const text = parseExpression(cursor).tokens;
  const item = cursor.eat(",") ? cursor.rest() : quote(site)`extern {}`;
  cursor.expectEnd();
  return documented(site, text, item);
}

function expandDoctest(input: Group, { site }: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const path = parseExpression(cursor).tokens;
  const item = cursor.eat(",") ? quote(site)`mod ${cursor.word()} {}` : quote(site)`extern {}`;
  cursor.expectEnd();
  return documented(site, quote(site)`include_str!(${path})`, item);
}

/** The crate is of edition 2015, and rustdoc names a doctest by the edition of its attribute. */
function documented({ span }: Site, text: Tokens, item: Tokens): Tokens {
  return quote({ span, edition: 2015 })`#[doc = ${text}] ${item}`;
}
