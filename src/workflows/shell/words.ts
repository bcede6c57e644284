// Expands the words of a shell command: quotes, variables, substitutions, braces and globs.

import type { ParameterExpansionPart, ParameterOperation, ParsedScript, Word, WordPart } from "unbash";
import { hasWildcard } from "../../base/wildcard.js";
import { HOME, type Machine, TEMPORARY } from "../machine.js";
import { bounded, isKnown, UNKNOWN } from "../model.js";
import { joinPlaced, type Placed, slicePlaced, standingFor, textsOf } from "../placed.js";
import { escapePattern, trimmed } from "./patterns.js";
import type { State } from "./state.js";

/** What expansion needs of the shell. */
export interface Surroundings {
  readonly machine: Machine;
  readonly state: State;
  /** The text that the positions of the syntax tree refer to. */
  readonly source: Placed;
  /** Follows the commands of a substitution, and gives what they print. */
  outputOf(script: ParsedScript | undefined): string;
  /** Forgets the variables that an arithmetic expression assigns. */
  forgetAssigned(expression: string): void;
}

/** A stretch of a word. `undefined` ends the word, as between the elements of `"$@"`. */
type Piece = (Placed & { readonly isQuoted: boolean; readonly isSplit?: boolean }) | undefined;

const MOST_ALTERNATIVES = 256;

/** The arguments that a word makes: several where a variable outside quotes holds spaces, none where it is empty. */
export function fieldsOf(word: Word, shell: Surroundings): Placed[] {
  let alternatives: Piece[][] = [[]];
  for (const part of partsOf(word)) {
    const written = slicePlaced(shell.source, part.pos, part.end);
    const texts = part.type === "BraceExpansion" ? braceTexts(part.text, alternatives.length) : undefined;
    const choices = texts?.map((text) => [{ ...standingFor(written, text), isQuoted: false }]) ?? [
      piecesOf(part, false, shell),
    ];
    alternatives = alternatives.flatMap((before) => choices.map((choice) => [...before, ...choice]));
  }
  return alternatives.flatMap(splitFields).flatMap((field) => globbed(field, shell));
}

/** A word where it is not split, as in an assignment. */
export function valueOfWord(
  word: Pick<Word, "parts" | "pos" | "end" | "text"> & Partial<Omit<Word, "type">>,
  shell: Surroundings,
): Placed {
  const written = slicePlaced(shell.source, word.pos, word.end);
  const pieces = partsOf(word).flatMap((part) => piecesOf(part, false, shell));
  return joinPlaced([
    ...pieces.map((piece) => piece ?? standingFor(written, " ")),
    slicePlaced(written, written.text.length),
  ]);
}

/** A word as a pattern, in which quoted text matches only itself. */
export function patternOf(
  word: Word,
  shell: Surroundings,
  quote: (text: string) => string = escapePattern,
): string {
  const pieces = partsOf(word).flatMap((part) => piecesOf(part, false, shell));
  return pieces.map((piece) => (piece?.isQuoted ? quote(piece.text) : (piece?.text ?? " "))).join("");
}

function partsOf({
  parts,
  pos,
  end,
  text,
  value = text,
}: Parameters<typeof valueOfWord>[0]): readonly WordPart[] {
  return parts ?? [{ type: "Literal", pos, end, text, value }];
}

function piecesOf(part: WordPart, isQuoted: boolean, shell: Surroundings): Piece[] {
  const written = slicePlaced(shell.source, part.pos, part.end);
  const result = (text: string): Piece[] => [{ ...standingFor(written, text), isQuoted, isSplit: !isQuoted }];
  switch (part.type) {
    case "Literal":
      if (
        !isQuoted &&
        /^~(?:\/|$)/.test(part.text) &&
        !/\S/.test(shell.source.text.charAt(part.pos - 1).replace("=", ""))
      )
        return [{ ...standingFor(written, HOME + part.value.slice(1)), isQuoted: true }];
      if (part.value === part.text) return [{ ...written, isQuoted }];
      return [{ ...standingFor(written, part.value), isQuoted: isQuoted || part.value !== "" }];
    case "Glob":
    case "BraceExpansion":
      return [{ ...written, isQuoted }];
    case "SingleQuoted":
      return [{ ...slicePlaced(written, 1, 1 + part.value.length), isQuoted: true }];
    case "AnsiCQuoted":
      return [{ ...standingFor(written, part.value), isQuoted: true }];
    case "DoubleQuoted":
    case "LocaleString":
      if (part.parts.length === 0) return [{ ...standingFor(written, ""), isQuoted: true }];
      return part.parts.flatMap((inner) => piecesOf(inner, true, shell));
    case "SimpleExpansion":
      return parameterPieces({ parameter: part.text.slice(1) }, written, isQuoted, shell);
    case "ParameterExpansion":
      return parameterPieces(part, written, isQuoted, shell);
    case "CommandExpansion":
      return result(shell.outputOf(part.script).replace(/(?<!\n)\n+$/, ""));
    case "ProcessSubstitution": {
      const path = `${TEMPORARY}/pipe-${part.pos}`;
      const content = standingFor(written, shell.outputOf(part.script));
      shell.machine.write(path, content, { appends: false, isCertain: true });
      return result(path);
    }
    case "ArithmeticExpansion":
      shell.forgetAssigned(part.text);
      return result(UNKNOWN);
    default:
      return result(UNKNOWN);
  }
}

function parameterPieces(
  {
    parameter,
    prefix,
    index,
    operation,
  }: Pick<ParameterExpansionPart, "parameter"> & Partial<ParameterExpansionPart>,
  written: Placed,
  isQuoted: boolean,
  shell: Surroundings,
): Piece[] {
  const subscript = /^[@*]$/.test(parameter) ? parameter : index && valueOfWord(index, shell).text;
  const isList = subscript === "@" || subscript === "*";
  const all = valuesOf(parameter, operation?.type === "Default", written, shell.state);
  let values = isList ? all : elementAt(all, subscript ?? "0", written);
  if (prefix) {
    const whole = textsOf(values).join("");
    const size = isList ? values.length : whole.length;
    values = [standingFor(written, prefix === "#" && isKnown(whole) ? String(size) : UNKNOWN)];
  } else if (operation?.type === "Default") {
    const { operator, operand } = operation;
    const whole = textsOf(values).join("");
    const isMissing = values.length === 0 || (operator.startsWith(":") && whole === "");
    const isAlternative = operator.endsWith("+");
    if (operator.endsWith("?") ? isMissing : isAlternative && !isKnown(whole))
      values = [standingFor(written, UNKNOWN)];
    else if (isMissing !== isAlternative) {
      const pieces = partsOf(operand).flatMap((part) => piecesOf(part, isQuoted, shell));
      if (operator.endsWith("="))
        shell.state.set(parameter, [pieces.map((piece) => piece?.text ?? " ").join("")]);
      return pieces.map((piece) => piece && { ...piece, isSplit: !piece.isQuoted });
    }
  } else if (operation?.type === "Slice" && isList) {
    const from = Number(valueOfWord(operation.offset, shell).text) - Number(parameter === subscript);
    const isPlain = from >= 0 && !operation.length && values.every(({ text }) => isKnown(text));
    values = isPlain ? values.slice(from) : [standingFor(written, UNKNOWN)];
  } else if (operation) {
    values = values.map(({ text }) => standingFor(written, bounded(changed(text, operation, shell))));
  }
  if (values.length === 0 && subscript !== "@") values = [standingFor(written, "")];
  const between: Piece =
    subscript === "*" && isQuoted ? { ...standingFor(written, " "), isQuoted } : undefined;
  return values.flatMap((value, position) => [
    ...(position > 0 ? [between] : []),
    { ...value, isQuoted, isSplit: !isQuoted },
  ]);
}

function valuesOf(name: string, hasFallback: boolean, written: Placed, state: State): readonly Placed[] {
  const { args } = state;
  if (name === "@" || name === "*") return args;
  if (/^[1-9]\d*$/.test(name)) return elementAt(args, String(Number(name) - 1), written);
  if (name === "#")
    return [standingFor(written, textsOf(args).every(isKnown) ? String(args.length) : UNKNOWN)];
  return state.get(name, hasFallback).map((text) => standingFor(written, text));
}

/** An unknown element at the end may stand for any number of them. */
function elementAt(values: readonly Placed[], subscript: string, written: Placed): readonly Placed[] {
  const found = values[Number(subscript)];
  if (found) return [found];
  return /^\d+$/.test(subscript) && isKnown(values.at(-1)?.text ?? "") ? [] : [standingFor(written, UNKNOWN)];
}

function changed(text: string, operation: ParameterOperation, shell: Surroundings): string {
  if (!isKnown(text)) return UNKNOWN;
  if (operation.type === "Remove")
    return trimmed(text, operation.operator, patternOf(operation.operand, shell));
  if (operation.type === "CaseModification" && !operation.operand && operation.operator.length === 2)
    return operation.operator === "^^" ? text.toUpperCase() : text.toLowerCase();
  if (operation.type !== "Replace" || /[#%]/.test(operation.operator)) return UNKNOWN;
  const [old, replacement] = [
    patternOf(operation.pattern, shell),
    valueOfWord(operation.replacement, shell).text,
  ];
  if (!isKnown(old) || hasWildcard(old) || old === "" || text.length * replacement.length > 1e7)
    return UNKNOWN;
  return operation.operator === "/"
    ? text.replace(old, () => replacement)
    : text.split(old).join(replacement);
}

/** The alternatives of `{a,b}` or `{1..3}`. */
function braceTexts(written: string, soFar: number): string[] {
  const inside = written.slice(1, -1);
  const [, first, last] = /^([1-9]\d?|0)\.\.(\d{1,2})$/.exec(inside) ?? [];
  const range = Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) =>
    String(Number(first) + step),
  );
  const texts = /^[^{}$"'`\\]*$/.test(inside) && inside.includes(",") ? inside.split(",") : range;
  return texts.length > 0 && texts.length * soFar <= MOST_ALTERNATIVES ? texts : [UNKNOWN];
}

function splitFields(pieces: readonly Piece[]): NonNullable<Piece>[][] {
  const fields: NonNullable<Piece>[][] = [[]];
  for (const piece of pieces) {
    if (!piece) fields.push([]);
    else if (!piece.isSplit) fields.at(-1)?.push(piece);
    else
      for (const { index, 0: text } of piece.text.matchAll(/\s+|\S+/g)) {
        if (text.trim() === "") fields.push([]);
        else fields.at(-1)?.push({ ...slicePlaced(piece, index, index + text.length), isQuoted: false });
      }
  }
  return fields.filter((field) => field.some(({ text, isQuoted }) => isQuoted || text !== ""));
}

function globbed(field: readonly NonNullable<Piece>[], { machine, state }: Surroundings): Placed[] {
  const word = joinPlaced(field);
  if (!field.some(({ text, isQuoted }) => !isQuoted && /[*?]/.test(text)) || /^-/.test(word.text))
    return [word];
  const pattern = field.map(({ text, isQuoted }) => (isQuoted ? escapePattern(text) : text)).join("");
  const paths = isKnown(pattern) ? machine.glob(state.cwd, pattern) : [];
  if (paths.length > 0) return paths.map((path) => standingFor(word, path));
  // An earlier step may have filled the folder.
  return [word.text.includes("/") ? standingFor(word, word.text.replace(/[*?]+/g, UNKNOWN)) : word];
}
