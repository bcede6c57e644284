// doc-comment 0.3: docs that are computed, and so doctests that the source does not spell out.

import { parseExpression } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { quote } from "../../tokens/quote.js";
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
  return quote(site)`#[doc = ${text}] ${item}`;
}

function expandDoctest(input: Group, { site }: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const path = parseExpression(cursor).tokens;
  const item = cursor.eat(",") ? quote(site)`mod ${cursor.word()} {}` : quote(site)`extern {}`;
  cursor.expectEnd();
  return quote(site)`#[doc = include_str!(${path})] ${item}`;
}
