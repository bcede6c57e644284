// A macro's input is laid out only where its spacing cannot be seen. Anywhere else it may reach a string.

import { type Expression, type MacroCall, parseExpression } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { CLOSING, type Group, is, isGroup, type Tokens } from "../../tokens/token.js";
import { layOutList } from "../layout/list.js";
import { fits, inSequence, type Layout, type Room } from "../layout/room.js";
import { printGroup, printPlain } from "../plain.js";
import { unlessRefused } from "../refused.js";
import { argumentList } from "./call.js";
import { expression } from "./expression.js";
import { path } from "./path.js";

/** The standard macros that take expressions, with how many of them precede a format string. */
const STANDARD: ReadonlyMap<string, number | undefined> = new Map([
  ...macros("eprint eprintln format format_args panic print println todo unimplemented unreachable", 0),
  ...macros("assert debug_assert write writeln", 1),
  ...macros("assert_eq assert_ne debug_assert_eq debug_assert_ne", 2),
  ...macros("vec", undefined),
]);

function macros(names: string, beforeFormat: number | undefined): [string, number | undefined][] {
  return names.split(" ").map((name) => [name, beforeFormat]);
}

export function macroCall({ path: name, input }: MacroCall, room: Room): string {
  const bang = isGroup(input, "{") ? "! " : "!";
  return inSequence(room, path(name), bang, macroInput(name.segments.at(-1)?.name.text ?? "", input));
}

function macroInput(name: string, input: Group): Layout {
  return (room) => {
    if (name === "stringify" && input.generated) return printGroup(input, room.indent, input.span);
    const plain = printGroup(input, room.indent);
    if (!input.generated || isGroup(input, "{")) return plain;
    // A failed `assert!` quotes its condition, and the macro calls in it as they are spaced.
    const isFree = STANDARD.has(name) && !(name.endsWith("assert") && holdsMacroInput(input.tokens));
    const values = (isFree || !fits(plain, room)) && expressionsIn(input);
    if (!values) return (name === "vec" && repetition(input, room)) || plain;
    const comma = is(input.tokens.at(-1), ",") ? "," : "";
    const ending = name === "vec" ? (["", ","] as const) : ([comma, comma] as const);
    if (isFree) return argumentList(input, values, { ending, beforeFormat: STANDARD.get(name) })(room);

    const elements = values.map(
      ({ tokens }): Layout =>
        ({ indent }) =>
          printPlain(tokens, indent),
    );
    return layOutList({ open: input.delimiter, close: CLOSING[input.delimiter], elements, ending }, room);
  };
}

const parsed = new WeakMap<Group, readonly Expression[] | undefined>();

/** The same nodes each time, so that their layouts are remembered. */
function expressionsIn(input: Group): readonly Expression[] | undefined {
  if (!parsed.has(input))
    parsed.set(
      input,
      unlessRefused(() => Cursor.inside(input).separated(parseExpression)),
    );
  return parsed.get(input);
}

function repetition(input: Group, room: Room): string | undefined {
  const [element, length, ...extra] =
    unlessRefused(() => Cursor.inside(input).separated(parseExpression, ";")) ?? [];
  if (!element || !length || extra.length > 0 || is(input.tokens.at(-1), ";")) return undefined;
  return inSequence(
    room,
    input.delimiter,
    expression(element),
    "; ",
    expression(length),
    CLOSING[input.delimiter],
  );
}

/** Whether a macro call that is not simply copied lies among the tokens. */
function holdsMacroInput(tokens: Tokens): boolean {
  return tokens.some((token, index) => {
    if (token.kind !== "group" || !token.generated) return false;
    return (
      (is(tokens[index - 1], "!") && tokens[index - 2]?.kind === "ident") || holdsMacroInput(token.tokens)
    );
  });
}
