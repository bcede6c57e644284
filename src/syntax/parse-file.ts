// A source file to its items. Tree-sitter checks the file's skeleton and says where each item ends.

import { lexFile } from "../tokens/lexer.js";
import { Refusal } from "../tokens/refusal.js";
import type { Edition, SourceFile, Span } from "../tokens/span.js";
import type { Token, Tokens } from "../tokens/token.js";
import type { Attribute } from "./attribute.js";
import type { Item, ItemList, SyntaxFault } from "./item.js";
import { parseItemsInFull } from "./parse-in-full.js";
import { readItems } from "./read-items.js";
import { type Survey, survey } from "./survey.js";
import type { ItemExtent, ParseError } from "./tree-sitter.js";

const MOST_FAULTS = 20;

/** The faults of the whole file are on the list that is returned, and none on its modules' outlines. */
export function parseFile(
  file: SourceFile,
  edition: Edition,
  surveyed: Survey = survey(file.text),
): ItemList {
  const tokens = lexFile(file, edition, surveyed);
  const whole = { file, start: 0, end: file.text.length };
  if (surveyed.faults.length > 0) return { ...salvage(tokens, whole), faults: lexicalFaults(file, surveyed) };

  const faults: SyntaxFault[] = [];
  if (!surveyed.outline) return { ...salvage(tokens, whole, faults), faults: faults.slice(0, MOST_FAULTS) };
  const { items, errors } = surveyed.outline;
  if (errors.length > 0) {
    const list = salvage(tokens, whole, faults);
    // A false error is worse than a missed one, so a file is refused only if the token parser refuses it too.
    if (faults.length === 0 && !firstRefusal(tokens, whole)) return list;
    return { ...list, faults: errors.map((error) => pinpoint(parseFault(file, error), list)) };
  }
  return { ...cut(tokens, items, { whole, faults }), faults: faults.slice(0, MOST_FAULTS) };
}

interface Cutting {
  readonly whole: Span;
  /** Tree-sitter takes statements and stray attributes anywhere; reading each piece as an item finds them. */
  readonly faults: SyntaxFault[];
}

function cut(tokens: Tokens, extents: readonly ItemExtent[], cutting: Cutting): ItemList {
  const innerAttributes: Attribute[] = [];
  const items: Item[] = [];
  let from = 0;
  for (let index = 0; index <= extents.length; index++) {
    const extent = index < extents.length ? extents[index] : undefined;
    let to = extent ? from : tokens.length;
    while (extent && to < tokens.length && (tokens[to] as Token).span.start < extent.end) to++;
    const piece = readItems(tokens.slice(from, to), tokens[to - 1]?.span ?? cutting.whole);
    for (const attribute of piece.innerAttributes) {
      if (items.length === 0) innerAttributes.push(attribute);
      else cutting.faults.push(fault(attribute.span, "an inner attribute must come before the items"));
    }
    if (piece.faults.length > 0) cutting.faults.push(piece.faults[0] as SyntaxFault);
    for (const item of piece.items) {
      const body = item.kind === "mod" && extent?.inside && item.body;
      items.push(body ? { ...item, outline: cut(body.tokens, extent.inside, cutting) } : item);
    }
    from = to;
  }
  return { innerAttributes, items, faults: [] };
}

/** Finds what items it can without tree-sitter. The first fault of each module is added to `found`. */
function salvage(tokens: Tokens, enclosing: Span, found: SyntaxFault[] = []): ItemList {
  const { innerAttributes, items, faults } = readItems(tokens, enclosing);
  found.push(...faults.slice(0, 1));
  const outlined = items.map((item) =>
    item.kind === "mod" && item.body
      ? { ...item, outline: salvage(item.body.tokens, item.body.span, found) }
      : item,
  );
  return { innerAttributes, items: outlined, faults: [] };
}

function lexicalFaults(file: SourceFile, { faults }: Survey): SyntaxFault[] {
  const lines = new Set<number>();
  return faults
    .filter(({ offset }) => lines.size < MOST_FAULTS && lines.size < lines.add(file.lineOf(offset)).size)
    .map(({ offset, message, reason }) => ({
      span: { file, start: offset, end: offset + 1 },
      message,
      reason,
    }));
}

function parseFault(file: SourceFile, error: ParseError): SyntaxFault {
  const span = { file, start: error.start, end: error.end };
  if (error.missing) return fault(span, `expected \`${error.missing}\``);
  const text = /^.{0,40}/u.exec(file.text.slice(span.start, span.end))?.[0].trim();
  return fault(span, text ? `cannot parse \`${text}\`` : "the code ends too early");
}

/** Tree-sitter often blames a whole item, and names no cause. The token parser stops at the very token. */
function pinpoint(rough: SyntaxFault, { items }: ItemList): SyntaxFault {
  for (const item of items.filter(({ span }) => span.start < rough.span.end && rough.span.start < span.end)) {
    if (item.kind === "mod" && item.outline) return pinpoint(rough, item.outline);
    const exact = firstRefusal(item.tokens, item.span);
    if (exact) return exact;
  }
  return rough;
}

function firstRefusal(tokens: Tokens, enclosing: Span): SyntaxFault | undefined {
  try {
    parseItemsInFull(tokens, enclosing);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return fault(error.span, error.message);
  }
}

function fault(span: Span, message: string): SyntaxFault {
  return { span, message, reason: "syntax-error" };
}
