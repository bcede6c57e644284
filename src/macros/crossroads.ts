// crossroads 0.1: one copy of a function for each path through its `match fork!() { .. }` expressions.

import {
  type AnyNode,
  type Arm,
  type Expression,
  isExpression,
  type Pattern,
  parseBlock,
  type Statement,
  walk,
} from "../syntax/ast/index.js";
import { type Attribute, attributeTokens } from "../syntax/attribute.js";
import { type FunctionItem, functionTokens } from "../syntax/function.js";
import type { Item } from "../syntax/item.js";
import { parseAll } from "../tokens/cursor.js";
import { group, ident } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
import { joinSpans, type Span } from "../tokens/span.js";
import { type Group, type Ident, is, spanOf, type Token, type Tokens, withTokens } from "../tokens/token.js";
import { CaseSpan } from "./case-span.js";
import type { Budget, EmulatedCrate, MacroContext } from "./emulator.js";
import { readFunctionWithSyn1, walkCompiledCode } from "./function-input.js";

export const crossroads: EmulatedCrate = {
  name: "crossroads",
  checked: ["0.1.1"],
  makesNames: true,
  macros: { crossroads: { kind: "attribute", traits: { needsTestAttribute: true }, expand } },
};

/** Code with its forks laid open. A group that holds no fork stays the token that it was, with its text. */
type Piece = Token | Opened | Fork;

interface Opened {
  readonly kind: "opened";
  readonly group: Group;
  readonly pieces: readonly Piece[];
}

interface Fork {
  readonly kind: "fork";
  readonly innerAttributes: readonly Attribute[];
  readonly branches: readonly Branch[];
}

interface Branch {
  readonly name: Ident;
  readonly span: Span;
  readonly pieces: readonly Piece[];
}

/** The branches taken so far, last first, so that paths share their beginnings. */
type Trail = { readonly branch: Branch; readonly before: Trail } | undefined;

type Match = Extract<Expression, { kind: "match" }>;

/** What one walk over the function finds. */
interface Survey {
  /** Each fork, by the braces around its arms. */
  readonly forks: Map<Token, Match>;
  /** For a fork that is the whole value of a `let`, the pattern of that `let`. */
  readonly patterns: Map<Expression, Pattern>;
  /** The inputs of macro calls. A captured expression may stand both in the code and in one, where it is no fork. */
  readonly macroInputs: Set<Token>;
}

function expand(_attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const { budget } = context;
  const fn = readFunctionWithSyn1(item);
  refuseRaw(fn.name);
  const found = survey(fn);
  refuseMissedForks(fn, found, context);
  const pieces = layOpen([fn.body], found);
  budget.addCases(countPaths(pieces), fn.name.span);
  return extend([undefined], pieces, budget).flatMap((trail) => {
    const path = branchesOf(trail);
    const text = [fn.name, ...path.map((branch) => branch.name)].map((part) => part.text).join("_");
    const cases = [...(fn.name.cases ?? []), ...path.map((branch) => branch.span)];
    const name = path.length > 0 ? ident(fn.name, text, cases) : fn.name;
    const [body] = follow(pieces, path.reverse(), budget);
    return functionTokens({ ...fn, name, body: body as Group });
  });
}

function survey(fn: FunctionItem): Survey {
  const found: Survey = { forks: new Map(), patterns: new Map(), macroInputs: new Set() };
  walk(parseAll([fn.body], fn.span, parseBlock), (node) => {
    if (isExpression(node) && node.kind === "binary" && node.operator === "&&") {
      for (const link of [node.left, node.right]) checkChainLink(link);
    }
    if (isLetStatement(node) && node.value) found.patterns.set(node.value, node.pattern);
    if ("input" in node) found.macroInputs.add(node.input as Group);
    if (isExpression(node) && node.kind === "match" && isFork(node)) found.forks.set(node.group, node);
    return !isOpaque(node);
  });
  return found;
}

function isLetStatement(node: AnyNode): node is Extract<Statement, { kind: "let" }> {
  return node.kind === "let" && "otherwise" in node;
}

function isFork({ scrutinee }: Match): boolean {
  return scrutinee.kind === "macro" && is(scrutinee.path.segments[0]?.name, "fork");
}

/** The block that replaces a fork is of edition 2018, and so is a `let` whose value begins or ends with it. */
function checkChainLink(link: Expression): void {
  if (link.kind !== "let") return;
  const [first, last] = [link.value.tokens[0], link.value.tokens.at(-1)];
  walk(link.value, (node) => {
    if (!isExpression(node) || node.kind !== "match" || !isFork(node)) return true;
    if (node.tokens[0] !== first && node.group !== last) return false;
    throw new Refusal(node.group.span, "in a `let` chain, put parentheses around this fork");
  });
}

/** syn 1 passes these on as bare tokens, so the crate finds no fork in them. */
function isOpaque(node: AnyNode): boolean {
  if (!isExpression(node)) return "otherwise" in node && node.otherwise !== undefined;
  return node.kind === "block" ? node.modifiers.includes("const") : node.kind === "reference" && node.raw;
}

/** A fork that the crate passes over stays a macro call, and the crate defines no such macro. */
function refuseMissedForks(fn: FunctionItem, found: Survey, context: MacroContext): void {
  let missed: Ident | undefined;
  let mayDefineIt = false;
  walkCompiledCode(fn, (node) => {
    mayDefineIt ||= node.kind === "macro-definition" || (node.kind === "use" && "tree" in node);
    if (!isExpression(node) || node.kind !== "match" || found.forks.has(node.group)) return true;
    const call = node.scrutinee.kind === "paren" ? node.scrutinee.inner : node.scrutinee;
    if (call.kind !== "macro") return true;
    const segments = call.path.segments.map(({ name }) => name);
    const name = segments.at(-1);
    if (!is(name, "fork")) return true;
    const isFromTheCrate = segments.at(-2)?.text === (context.dependencyName("crossroads") ?? "crossroads");
    if (isFromTheCrate || !context.hasMacro({ global: call.path.global, segments })) missed ??= name;
    return true;
  });
  if (!missed || mayDefineIt) return;
  const rule = "a fork is a `match` on a bare `fork!()`, outside macro calls, `const {}` and let-else";
  throw new Refusal(missed.span, `this is not seen as a fork: ${rule}`);
}

function layOpen(tokens: Tokens, found: Survey): Piece[] {
  const pieces: Piece[] = [];
  for (const token of tokens) {
    const match = found.forks.get(token);
    if (match) {
      pieces.length -= ["match", ...match.scrutinee.tokens].length;
      pieces.push(readFork(match, found));
    } else if (token.kind === "group" && !found.macroInputs.has(token)) {
      const inside = layOpen(token.tokens, found);
      pieces.push(inside.some(hasFork) ? { kind: "opened", group: token, pieces: inside } : token);
    } else pieces.push(token);
  }
  return pieces;
}

function hasFork(piece: Piece): boolean {
  return piece.kind === "opened" || piece.kind === "fork";
}

function readFork(match: Match, found: Survey): Fork {
  const { group, arms, innerAttributes } = match;
  const bound = found.patterns.get(match);
  if (arms.length === 0) throw new Refusal(group.span, "a fork needs at least one arm");
  return {
    kind: "fork",
    innerAttributes,
    branches: arms.map((arm) => readBranch(arm, group.span, bound, found)),
  };
}

/** A fork that gives a variable its value is shown like an argument: `n = 1` for `let n = match fork!() { one => 1 }`. */
function readBranch(
  { pattern, body }: Arm,
  enclosing: Span,
  bound: Pattern | undefined,
  found: Survey,
): Branch {
  const name = armName(pattern, enclosing);
  refuseRaw(name);
  const span = new CaseSpan(joinSpans(name.span, spanOf(body.tokens) ?? name.span), () =>
    bound ? [{ name: bound.kind === "binding" ? bound.name.text : bound.tokens, value: body.tokens }] : [],
  );
  return { name, span, pieces: layOpen(body.tokens, found) };
}

function armName(pattern: Pattern, enclosing: Span): Ident {
  if (pattern.kind === "sealed") return armName(pattern.inner, enclosing);
  if (pattern.kind === "binding") return pattern.name;
  throw new Refusal(spanOf(pattern.tokens) ?? enclosing, "the pattern of a fork's arm must be one name");
}

function refuseRaw(name: Ident): void {
  if (!name.text.startsWith("r#")) return;
  throw new Refusal(name.span, `no name can be made from the raw identifier \`${name.text}\``);
}

function countPaths(pieces: readonly Piece[]): number {
  let count = 1;
  for (const piece of pieces) {
    if (piece.kind === "opened") count *= countPaths(piece.pieces);
    if (piece.kind === "fork") count *= piece.branches.reduce((sum, it) => sum + countPaths(it.pieces), 0);
  }
  return count;
}

/** Continues each trail in every way that `pieces` allow. An earlier fork varies faster. */
function extend(start: readonly Trail[], pieces: readonly Piece[], budget: Budget): readonly Trail[] {
  let trails = start;
  for (const piece of pieces) {
    if (piece.kind === "opened") trails = extend(trails, piece.pieces, budget);
    if (piece.kind !== "fork") continue;
    const arriving = trails;
    trails = piece.branches.flatMap((branch) => {
      budget.spend(arriving.length);
      const entered = arriving.map((before) => ({ branch, before }));
      return extend(entered, branch.pieces, budget);
    });
  }
  return trails;
}

function branchesOf(trail: Trail): Branch[] {
  const branches: Branch[] = [];
  for (let step = trail; step; step = step.before) branches.push(step.branch);
  return branches.reverse();
}

/** The code along one path. It takes the branches off `pending`, which holds the next one last. */
function follow(pieces: readonly Piece[], pending: Branch[], budget: Budget): Tokens {
  budget.spend(pieces.length);
  return pieces.map((piece) => {
    if (piece.kind === "opened") return withTokens(piece.group, follow(piece.pieces, pending, budget));
    if (piece.kind !== "fork") return piece;
    const { name, span, pieces: body } = takeBranch(piece, pending.pop());
    const tokens = [...attributeTokens(piece.innerAttributes), ...follow(body, pending, budget)];
    return group({ span, edition: name.edition }, "{", tokens);
  });
}

/** The crate finds an arm again by its name alone, so of two with one name it always takes the first. */
function takeBranch({ branches }: Fork, wanted: Branch | undefined): Branch {
  const branch = branches.find(({ name }) => name.text === wanted?.name.text);
  if (branch) return branch;
  const { span } = branches[0] as Branch;
  throw new Refusal(span, "the macro loses its way to this fork, because two arms before it have one name");
}
