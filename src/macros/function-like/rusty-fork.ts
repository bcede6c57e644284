// rusty-fork 0.3: each function keeps its name and attributes, and runs its body in a child process.

import { parseBlock } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { quote } from "../../tokens/quote.js";
import type { Group, Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";
import { eatSettings, readTestFunctions } from "./test-functions.js";

export const rustyFork: EmulatedCrate = {
  name: "rusty-fork",
  checked: ["0.3.1"],
  makesNames: false,
  macros: {
    rusty_fork_test: {
      kind: "function",
      display: "names-only",
      traits: { needsTestAttribute: true },
      expand: expandForkTest,
    },
  },
};

function expandForkTest(input: Group, { site }: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  // Without settings the real macro calls itself by its bare name, which fails unless that is in scope.
  if (!eatSettings(cursor, "rusty_fork")) {
    return quote(site)`rusty_fork_test! { #![rusty_fork(timeout_ms = 0)] ${input.tokens} }`;
  }
  return readTestFunctions(cursor, parseBlock).flatMap(({ attributes, name, parameters, rest: body }) => {
    Cursor.inside(parameters).expectEnd();
    return quote(site)`${attributes} fn ${name}() ${body.tokens}`;
  });
}
