// The input that `proptest!`, `quickcheck!` and `rusty_fork_test!` share: a list of functions.

import { within } from "../../syntax/ast/node.js";
import { attributeTokens, readAttributes } from "../../syntax/attribute.js";
import type { Cursor } from "../../tokens/cursor.js";
import type { Group, Ident, Tokens } from "../../tokens/token.js";

export interface TestFunction<Rest> {
  readonly attributes: Tokens;
  readonly name: Ident;
  readonly parameters: Group;
  readonly rest: Rest;
}

/** Reads functions up to the end. They have no visibility, `async` or generics; `readRest` takes what follows the parameters. */
export function readTestFunctions<Rest>(
  cursor: Cursor,
  readRest: (cursor: Cursor) => Rest,
): TestFunction<Rest>[] {
  const functions: TestFunction<Rest>[] = [];
  while (!cursor.atEnd) {
    const attributes = attributeTokens(readAttributes(cursor));
    cursor.expect("fn");
    functions.push({
      attributes,
      name: cursor.word(),
      parameters: cursor.group("("),
      rest: readRest(cursor),
    });
  }
  return functions;
}

/** Takes a leading `#![name(..)]`, and says whether there was one. */
export function eatSettings(cursor: Cursor, name: string): boolean {
  if (!cursor.at("#") || !cursor.at("!", 1)) return false;
  cursor.next();
  cursor.next();
  within(cursor.group("["), (settings) => [settings.expect(name), settings.group("(")]);
  return true;
}
