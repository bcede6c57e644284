// quickcheck 1: each function in `quickcheck!` is a test, so one that also says `#[test]` is listed twice.

import { parseType } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { ident, quote, separated } from "../../tokens/quote.js";
import type { Group, Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";
import { readTestFunctions } from "./test-functions.js";

export const quickcheck: EmulatedCrate = {
  name: "quickcheck",
  checked: ["1.1.0"],
  makesNames: false,
  macros: { quickcheck: { kind: "function", expand: expandQuickcheck } },
};

function expandQuickcheck(input: Group, context: MacroContext): Tokens {
  const { site } = context;
  const cursor = Cursor.inside(input);
  // The real macro's inner rule, which crates that wrap it call too.
  if (cursor.eat("@") && cursor.expect("as_items")) return cursor.rest();
  const crate = ident(site, context.dependencyName("quickcheck") ?? "quickcheck");
  return readTestFunctions(cursor, readRest).flatMap(({ attributes, name, parameters, rest }) => {
    const types = separated(site, parameterTypes(parameters), ",");
    return quote(site)`
      #[test]
      ${attributes}
      fn ${name}() {
        fn prop ${parameters} -> ${rest.output} ${rest.body}
        ::${crate}::quickcheck(prop as fn(${types}) -> ${rest.output});
      }`;
  });
}

function readRest(cursor: Cursor): { output: Tokens; body: Group } {
  cursor.expect("->");
  return { output: parseType(cursor).tokens, body: cursor.group("{") };
}

/** The real macro takes plain names only, and no comma after the last parameter. */
function parameterTypes(parameters: Group): Tokens[] {
  const cursor = Cursor.inside(parameters);
  const types: Tokens[] = [];
  while (!cursor.atEnd) {
    if (types.length > 0) cursor.expect(",");
    cursor.word();
    cursor.expect(":");
    types.push(parseType(cursor).tokens);
  }
  return types;
}
