// Reads the calls of the macro that defines cfgs in terms of others: `bsd: { any(freebsd, target_os = "ios") }`.

import { not, optionsOf, type Predicate } from "../../cfg/predicate.js";
import { Cursor } from "../../tokens/cursor.js";
import { stringValue } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import { lineOf } from "../../tokens/span.js";
import { type Group, is, isGroup, nameOf, splitAt, type Token, type Tokens } from "../../tokens/token.js";
import { ALIAS_LIBRARY } from "./libraries.js";
import { functionWithBody, leadingTokens } from "./syntax.js";
import { type Level, type Position, type ScriptText, wordOf } from "./text.js";

export interface Alias {
  readonly name: string;
  /** With the aliases in it replaced. Its options stand for variables of the script. Absent if it is not known. */
  readonly condition: Predicate | undefined;
  /** Whether the script surely gets to the macro. Otherwise a true condition only says that it may be set. */
  readonly isReached: boolean;
  /** Why the script would not compile, with the place. */
  readonly refusal?: string;
}

/** Aliases of aliases can double the size of a condition at each step. */
const MOST_OPTIONS = 5000;
const MOST_CALL_DEPTH = 8;

/** `isUnderstood`: the macro is that of a release that we know. */
export function readAliases(script: ScriptText, isUnderstood: boolean): Alias[] {
  const calls = script.words.has(ALIAS_LIBRARY.macro) ? script.levels : [];
  return calls.flatMap(({ macro, outer, tokens }): Alias[] => {
    if (macro !== ALIAS_LIBRARY.macro || !outer) return [];
    const unknown = splitAt(tokens, ",").flatMap(([first]) => {
      const name = wordOf(first);
      return name === undefined ? [] : { name, condition: undefined, isReached: false };
    });
    // The script may change the variables, or another macro may fill in parts of this call.
    if (!isUnderstood || script.words.has("set_var") || script.words.has("remove_var") || hasDollar(tokens))
      return unknown;
    try {
      const isReached = isAlwaysReached(script, outer, 0);
      return readCall(outer.level.tokens[outer.index] as Group).map((alias) => ({ ...alias, isReached }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const place = `${error.span.file.path.split("/").at(-1)}:${lineOf(error.span)}`;
      return unknown.map((alias) => ({ ...alias, refusal: `${place}: ${error.message}` }));
    }
  });
}

function readCall(input: Group): Pick<Alias, "name" | "condition">[] {
  const entries = Cursor.inside(input).separated((cursor) => {
    const name = nameOf(cursor.word());
    cursor.expect(":");
    return { name, body: cursor.group("{") };
  });
  const resolved = new Map<Group, Predicate | undefined>();
  const inProgress = new Set<Group>();
  const resolve = (body: Group): Predicate | undefined => {
    if (resolved.has(body)) return resolved.get(body);
    if (inProgress.has(body)) throw new Refusal(body.span, "this alias is defined in terms of itself");
    inProgress.add(body);
    const condition = parse(body.tokens, body, (name) => {
      const other = entries.find((entry) => entry.name === name);
      return other ? resolve(other.body) : { kind: "option", name };
    });
    resolved.set(body, condition && optionsOf(condition).length <= MOST_OPTIONS ? condition : undefined);
    return resolved.get(body);
  };
  return entries.map(({ name, body }) => ({ name, condition: resolve(body) }));
}

/** Stricter than `cfg`: a list may not be empty or end in a comma. `undefined` if a value is not a plain string. */
function parse(
  tokens: Tokens,
  around: Group,
  meaningOf: (name: string) => Predicate | undefined,
): Predicate | undefined {
  const [first, second, third, ...rest] = tokens;
  const name = wordOf(first);
  if (name !== undefined && !second) return meaningOf(name);
  if (name !== undefined && is(second, "=") && third) {
    if (tokens.some((token) => is(token, ",")))
      throw new Refusal(around.span, "expected one condition, with no comma");
    const isPlain = rest.length === 0 && third.kind === "literal" && /^"[^\\]*"$/.test(third.text);
    return isPlain ? { kind: "option", name, value: stringValue(third) } : undefined;
  }
  if (!isGroup(second, "(") || third || (name !== "all" && name !== "any" && name !== "not")) {
    throw new Refusal(around.span, 'expected `name`, `name = "value"`, `all(..)`, `any(..)` or `not(..)`');
  }
  if (second.tokens.length === 0 || is(second.tokens.at(-1), ",")) {
    throw new Refusal(second.span, `here \`${name}(..)\` can neither be empty nor end in a comma`);
  }
  const parts = name === "not" ? [second.tokens] : splitAt(second.tokens, ",");
  const operands = parts.flatMap((part) => parse(part, second, meaningOf) ?? []);
  if (operands.length < parts.length) return undefined;
  return name === "not" ? not(operands[0] as Predicate) : { kind: name, operands };
}

/** Whether a call is a plain statement of `main`, or of a function that is called in that way. */
function isAlwaysReached(script: ScriptText, call: Position, depth: number): boolean {
  const { level, index } = call;
  const head = functionWithBody(level);
  const isPlain = leadingTokens(call).every((token) => isPathPart(token) || is(token, "!"));
  if (!head || !isPlain || depth > MOST_CALL_DEPTH || !isUnconditional(level)) return false;
  // `?` in `main` fails the build, so that there is nothing to list. Elsewhere the caller may go on.
  const isMain = head.name === "main" && level.outer?.level === script.levels[0];
  if (mayLeave(level.tokens.slice(0, index), isMain) || mayExitEarly(script)) return false;
  if (isMain) return true;
  const mentions = script.mentionsOf(head.name);
  const isUnique = mentions.filter((at) => is(at.level.tokens[at.index - 1], "fn")).length === 1;
  return (
    isUnique &&
    mentions.some(
      (at) =>
        isGroup(at.level.tokens[at.index + 1], "(") &&
        isAlwaysReached(script, { ...at, index: at.index + 1 }, depth + 1),
    )
  );
}

function isPathPart(token: Token): boolean {
  return is(token, "::") || !/^(?:|fn|if|while|match|return|let|else)$/.test(wordOf(token) ?? "");
}

/** Whether a function is neither `async` nor under a `cfg`. */
function isUnconditional({ outer }: Level): boolean {
  return !(outer ? leadingTokens(outer) : []).some(
    (token) => is(token, "async") || (isGroup(token, "[") && /^cfg/.test(wordOf(token.tokens[0]) ?? "")),
  );
}

function mayLeave(tokens: Tokens, isMain: boolean): boolean {
  return tokens.some((token) =>
    token.kind === "group"
      ? mayLeave(token.tokens, isMain)
      : is(token, "return") || (!isMain && is(token, "?")),
  );
}

/** Any status but 0 fails the build. A macro of the script's own may hide a `return`. */
function mayExitEarly(script: ScriptText): boolean {
  const mayExit = script.mentionsOf("exit").some(({ level, index }) => {
    const list = level.tokens[index + 1];
    const [status] = isGroup(list, "(") ? list.tokens : [];
    return status !== undefined && !(status.kind === "literal" && /^[1-9]/.test(status.text));
  });
  return mayExit || (script.words.has("macro_rules") && script.words.has("return"));
}

function hasDollar(tokens: Tokens): boolean {
  return tokens.some((token) => (token.kind === "group" ? hasDollar(token.tokens) : is(token, "$")));
}
