// The table that says what to put into each copy. It has two forms, and either may start with substitutions that
// hold for all copies:
//
//     limit [9];   name  wrap(x);   [small] [x];   [boxed] [Box<x>];
//     limit [9];   [ name [small] wrap(x) [x] ]    [ name [boxed] wrap(x) [Box<x>] ]

import { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { joinSpans, type Span } from "../../tokens/span.js";
import type { Group, Ident, Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";

/** A name that is replaced, such as `name` or `wrap(x)`. */
export interface Placeholder {
  readonly name: Ident;
  readonly parameters: readonly string[];
}

export interface Substitution extends Placeholder {
  readonly value: Tokens;
}

/** By the placeholder's name, in written order. */
export type Substitutions = ReadonlyMap<string, Substitution>;

export interface Row {
  readonly substitutions: Substitutions;
  readonly span: Span;
}

export interface Table {
  readonly shared: Substitutions;
  /** One for each copy. With none, the code is written once, with the shared substitutions alone. */
  readonly rows: readonly Row[];
}

/** `duplicate` makes a copy for each row. `substitute`, which came in 2.0, takes shared substitutions only. */
export type Operation = "duplicate" | "substitute";

export function readTable(operation: Operation, tokens: Tokens, span: Span, context: MacroContext): Table {
  const input = new Cursor(tokens, span);
  const shared: Substitution[] = [];
  for (let next = input.attempt(readSubstitution); next; next = input.attempt(readSubstitution)) {
    shared.push(next);
    if (!input.atEnd) input.expect(";");
  }
  if (operation === "substitute") {
    if (!input.atEnd || shared.length === 0) input.fail("a substitution, such as `name [value]`");
    return { shared: byName(shared), rows: [] };
  }
  const rows = input.atEnd ? [] : input.atGroup("[") ? readVerboseRows(input, context) : readShortRows(input);
  if (rows.length === 0 && (shared.length === 0 || context.since("2.0.0"))) {
    const advice = shared.length > 0 ? "; to substitute without copying, use `substitute`" : "";
    throw new Refusal(span, `the table has no rows${advice}`);
  }
  return { shared: byName(shared), rows };
}

function readPlaceholder(input: Cursor): Placeholder {
  const name = input.word();
  const list = input.eatGroup("(");
  return { name, parameters: list ? Cursor.inside(list).separated((inside) => inside.word().text) : [] };
}

function readSubstitution(input: Cursor): Substitution {
  return { ...readPlaceholder(input), value: input.group("[").tokens };
}

function readShortRows(input: Cursor): Row[] {
  const columns = [readPlaceholder(input)];
  while (!input.eat(";")) columns.push(readPlaceholder(input));
  return input.separated((): Row => {
    const cells = columns.map(() => input.group("["));
    const substitutions = byName(
      columns.map((column, at) => ({ ...column, value: cells[at]?.tokens ?? [] })),
    );
    return { substitutions, span: joinSpans((cells[0] as Group).span, (cells.at(-1) as Group).span) };
  }, ";");
}

function readVerboseRows(input: Cursor, context: MacroContext): Row[] {
  const rows: Row[] = [];
  while (!input.atEnd) {
    const group = input.group("[");
    const inside = Cursor.inside(group);
    const substitutions = [readSubstitution(inside)];
    while (!inside.atEnd) substitutions.push(readSubstitution(inside));
    const row = { substitutions: byName(substitutions), span: group.span };
    if (rows[0]) checkSamePlaceholders(row, rows[0].substitutions, context);
    rows.push(row);
  }
  return rows;
}

/** Before 1.0, a later row may leave placeholders out. */
function checkSamePlaceholders(
  { substitutions, span }: Row,
  first: Substitutions,
  context: MacroContext,
): void {
  for (const [key, { name, parameters }] of substitutions) {
    if (first.get(key)?.parameters.length === parameters.length) continue;
    throw new Refusal(name.span, `the first row has no \`${key}\` with this number of parameters`);
  }
  const missing = [...first.keys()].find((key) => !substitutions.has(key));
  if (missing && context.since("1.0.0")) throw new Refusal(span, `this row has no value for \`${missing}\``);
}

function byName(list: readonly Substitution[]): Substitutions {
  const substitutions = new Map<string, Substitution>();
  for (const substitution of list) {
    const { text, span } = substitution.name;
    if (substitutions.has(text)) throw new Refusal(span, `\`${text}\` is given two values`);
    substitutions.set(text, substitution);
  }
  return substitutions;
}
