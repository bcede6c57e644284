// Which strings can fill the holes of a directive such as `println!("cargo:rustc-cfg={name}")`.
//
// Most scripts print from a helper, `fn enable(name: &str)`, and call it with literals. Those literals are then
// the only names that it can set. Wherever a value takes a way that is not followed here, the hole stays open.

import { stringValue } from "../../tokens/literal.js";
import { is, isGroup, splitAt, type Tokens } from "../../tokens/token.js";
import { type FunctionHead, functionWithBody, isImported, leadingTokens, levelsAround } from "./syntax.js";
import { type Directive, type Level, type Position, type ScriptText, wordOf } from "./text.js";

const FORMATTING_MACROS = ["format", "print", "println", "write", "writeln"];
const MOST_TEXTS = 1000;
/** Values are followed through this many helpers and loops for one directive, which also ends a recursion. */
const MOST_STEPS = 50;

/** Every text that the directive can become. `isWhole`: the script holds all callers of its public functions. */
export function fillFormat(script: ScriptText, { text, position }: Directive, isWhole: boolean): string[] {
  if (!position || !FORMATTING_MACROS.includes(position.level.macro ?? "") || /\{\{|\}\}/.test(text))
    return [text];
  const { level, index } = position;
  const written = splitAt(level.tokens.slice(index + 2), ",");
  if (written.some((tokens) => is(tokens[1], "="))) return [text];
  const tracer = new Tracer(script, isWhole);
  let next = 0;
  let texts = [""];
  for (const [at, piece] of text.split(/\{([^{}]*)\}/).entries()) {
    const fill = (): readonly string[] | undefined => {
      if (piece === "" || /^\d+$/.test(piece))
        return tracer.valuesOf(written[piece === "" ? next++ : Number(piece)], level);
      return /^\w+$/.test(piece) ? tracer.valuesOfVariable(piece, level) : undefined;
    };
    const values = at % 2 === 0 ? [piece] : fill();
    if (!values || texts.length * values.length > MOST_TEXTS) return [text];
    texts = texts.flatMap((start) => values.map((value) => start + value));
  }
  return texts;
}

/** Each method gives `undefined` if the value may be anything. */
class Tracer {
  #steps = 0;

  constructor(
    private readonly script: ScriptText,
    private readonly isWhole: boolean,
  ) {}

  valuesOf(expression: Tokens | undefined, level: Level): string[] | undefined {
    const [only, more] = expression?.slice(is(expression[0], "&") ? 1 : 0) ?? [];
    if (more) return undefined;
    const [literal, variable] = [stringValue(only), wordOf(only)];
    if (literal !== undefined) return [literal];
    return variable === undefined ? undefined : this.valuesOfVariable(variable, level);
  }

  valuesOfVariable(name: string, level: Level): string[] | undefined {
    if (++this.#steps > MOST_STEPS) return undefined;
    for (const body of levelsAround(level)) {
      const head = functionWithBody(body);
      const elements = loopElements(name, body);
      if (!head && !elements) continue;
      if (!this.#isOnlyRead(name, body)) return undefined;
      if (head) return this.#valuesOfParameter(name, head);
      return flattened(elements?.map((element) => this.valuesOf(element, body.outer?.level ?? body)) ?? []);
    }
    return undefined;
  }

  #valuesOfParameter(
    name: string,
    { name: callee, parameters, isPublic }: FunctionHead,
  ): string[] | undefined {
    if (!parameters?.includes(name) || (isPublic && !this.isWhole)) return undefined;
    return flattened(
      this.script.mentionsOf(callee).map((position) => {
        const { level, index } = position;
        const [before, after] = [level.tokens[index - 1], level.tokens[index + 1]];
        if (is(before, "fn")) return [];
        if (!isGroup(after, "(")) return namesNoCall(position, callee) ? [] : undefined;
        const written = splitAt(after.tokens, ",");
        return written.length === parameters.length
          ? this.valuesOf(written[parameters.indexOf(name)], level)
          : undefined;
      }),
    );
  }

  /** Whether the body surely binds no other variable of this name. */
  #isOnlyRead(name: string, body: Level): boolean {
    return this.script
      .mentionsOf(name)
      .every((position) => !levelsAround(position.level).includes(body) || isRead(position));
  }
}

/** The array of `for NAME in [..] { body }`. */
function loopElements(name: string, { outer }: Level): Tokens[] | undefined {
  if (!outer || !isGroup(outer.level.tokens[outer.index], "{")) return undefined;
  const [keyword, variable, word, array, more] = leadingTokens(outer).filter((token) => !is(token, "&"));
  const isLoop = is(keyword, "for") && wordOf(variable) === name && is(word, "in") && !more;
  return isLoop && isGroup(array, "[") ? splitAt(array.tokens, ",") : undefined;
}

/** A receiver, or an argument of a function or macro. After a capital, as in `Some(x)`, it may be a pattern. */
function isRead({ level, index }: Position): boolean {
  const { tokens, outer, macro } = level;
  if (is(tokens[index - 1], ".") || is(tokens[index + 1], ".")) return true;
  if (!outer || tokens.some((token) => is(token, "|"))) return false;
  const callee = wordOf(outer.level.tokens[outer.index - 1]) ?? "";
  const isCall = isGroup(outer.level.tokens[outer.index], "(") && /^(?!(?:let|for|mut)$)[a-z]/.test(callee);
  return (
    (isCall && !is(outer.level.tokens[outer.index - 2], "fn")) || FORMATTING_MACROS.includes(macro ?? "")
  );
}

/** An import that keeps the name, or a parameter that happens to have the function's name. */
function namesNoCall(position: Position, name: string): boolean {
  const { level, index } = position;
  const after = level.tokens[index + 1];
  if (is(after, ":") || (isImported(position) && !is(after, "as"))) return true;
  return levelsAround(level).some((body) => functionWithBody(body)?.parameters?.includes(name));
}

function flattened(parts: readonly (readonly string[] | undefined)[]): string[] | undefined {
  return parts.includes(undefined) ? undefined : [...new Set(parts.flatMap((part) => part ?? []))];
}
