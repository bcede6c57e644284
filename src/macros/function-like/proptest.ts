// proptest 1: each function in `proptest!` loses its parameters and keeps its attributes, so it is a test only
// if it says `#[test]`.

import { parseBlock } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Group, Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, FunctionMacro, MacroContext } from "../emulator.js";
import { attributeMacro } from "../known/row.js";
import { eatSettings, readTestFunctions } from "./test-functions.js";

const proptestMacro: FunctionMacro = {
  kind: "function",
  display: "names-only",
  traits: { needsTestAttribute: true },
  expand: expandProptest,
};
const propCompose: FunctionMacro = { kind: "function", makesNoTests: true, expand: () => [] };

export const proptest: EmulatedCrate = {
  name: "proptest",
  innerCrates: ["proptest-macro"],
  checked: ["1.12.0"],
  makesNames: false,
  macros: {
    proptest: proptestMacro,
    "prelude::proptest": proptestMacro,
    property_test: attributeMacro({
      test: { goes: "last", bare: true },
      parameters: "dropped",
      output: "dropped",
    }),
    prop_compose: propCompose,
    "prelude::prop_compose": propCompose,
  },
};

function expandProptest(input: Group, { site }: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const isClosureForm = !cursor.atEnd && !cursor.at("#") && !cursor.at("fn") && cursor.peek()?.kind !== "doc";
  if (isClosureForm) return [];
  eatSettings(cursor, "proptest_config");
  return readTestFunctions(cursor, parseBlock).flatMap(({ attributes, name, parameters, rest: body }) => {
    if (parameters.tokens.length === 0) {
      throw new Refusal(parameters.span, "a function in `proptest!` needs at least one parameter");
    }
    return quote(site)`${attributes} fn ${name}() ${body.tokens}`;
  });
}
