// The arguments of `tokio::test` and `tokio::main`. Versions are those of tokio-macros.

import { type Attribute, argumentsOf } from "../../syntax/attribute.js";
import { asSimplePath } from "../../syntax/simple-path.js";
import { lexText } from "../../tokens/lexer.js";
import { integerValue, stringValue } from "../../tokens/literal.js";
import { ident, literal, quote, separated, stringLiteral } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { requireCrate } from "../function-input.js";

export type Flavor = "current_thread" | "multi_thread" | "local";

export interface TokioOptions {
  readonly flavor: Flavor;
  /** The path of the tokio crate. */
  readonly crate: Tokens;
  /** Calls on the runtime's builder, such as `.worker_threads(2usize)`. */
  readonly settings: Tokens;
}

/** Each with the release that brought it. */
const KEYS: ReadonlyMap<string, string> = new Map([
  ["flavor", "0.0.0"],
  ["worker_threads", "0.0.0"],
  ["start_paused", "0.0.0"],
  ["crate", "0.0.0"],
  ["unhandled_panic", "2.4.0"],
  ["name", "2.7.0"],
]);

export function readOptions(attribute: Attribute, usual: Flavor, context: MacroContext): TokioOptions {
  const values = readValues(attribute, context);
  const flavor = readFlavor(values.get("flavor"), context) ?? usual;
  for (const key of flavor === "multi_thread" ? ["start_paused", "unhandled_panic"] : ["worker_threads"]) {
    const value = values.get(key);
    if (value) throw new Refusal(value.span, `\`${key}\` does not go with the \`${flavor}\` flavor`);
  }
  const crate = readCrate(values.get("crate"), context);
  const { site } = context;
  const rust = quote(site);
  const setting = (key: string, read: (value: Token) => Token | Tokens): Tokens => {
    const value = values.get(key);
    return value ? rust`.${ident(site, key)}(${read(value)})` : [];
  };
  const settings = rust`
    ${setting("worker_threads", (value) => literal(site, `${readThreads(value)}usize`))}
    ${setting("start_paused", readBoolean)}
    ${setting("unhandled_panic", (value) => rust`${crate}::runtime::UnhandledPanic::${readBehaviour(value)}`)}
    ${setting("name", (value) => stringLiteral(site, readString(value)))}`;
  return { flavor, crate, settings };
}

function readValues(attribute: Attribute, context: MacroContext): Map<string, Token> {
  const values = new Map<string, Token>();
  argumentsOf(attribute).separated((input) => {
    const { text, span } = input.word();
    const key = text.toLowerCase();
    const since = KEYS.get(key);
    if (!since || !context.since(since)) {
      const known = [...KEYS].filter(([, release]) => context.since(release)).map(([name]) => name);
      throw new Refusal(span, `unknown option \`${text}\`; this tokio has ${listed(known)}`);
    }
    if (values.has(key)) throw new Refusal(span, `\`${key}\` is set twice`);
    const [value, extra] = input.eat("=") && !input.atEnd ? unsealed([input.next()]) : [];
    if (!value || extra) throw new Refusal(span, `expected \`${key} =\` and a literal`);
    values.set(key, value);
  });
  return values;
}

function readFlavor(value: Token | undefined, context: MacroContext): Flavor | undefined {
  if (!value) return undefined;
  const flavors: Flavor[] = ["current_thread", "multi_thread"];
  if (context.since("2.6.0")) flavors.push("local");
  const flavor = readChoice(value, flavors);
  if (flavor === "local" && !context.since("2.7.0") && context.cfg("tokio_unstable") === false) {
    throw new Refusal(value.span, "in this tokio, the `local` flavor needs `--cfg tokio_unstable`");
  }
  return flavor;
}

function readCrate(value: Token | undefined, context: MacroContext): Tokens {
  const { site } = context;
  if (!value) {
    requireCrate(context, "tokio");
    return [ident(site, "tokio")];
  }
  const path = asSimplePath(lexText(readString(value)));
  if (!path) throw new Refusal(value.span, "`crate` must hold a path");
  const segments = path.segments.map(({ text }) => ident(site, text));
  if (!context.since("2.0.0") && (path.global || segments.length > 1)) {
    throw new Refusal(value.span, "in this tokio, `crate` must hold one name");
  }
  return quote(site)`${path.global && quote(site)`::`} ${separated(site, segments, "::")}`;
}

function readThreads(value: Token): bigint {
  const count = integerValue(value);
  if (count && count < 2n ** 64n) return count;
  throw new Refusal(value.span, "`worker_threads` must be a positive integer literal");
}

function readBoolean(value: Token): Token {
  if (is(value, "true") || is(value, "false")) return value;
  throw new Refusal(value.span, "expected `true` or `false`");
}

function readBehaviour(value: Token): Token {
  return ident(
    value,
    readChoice(value, ["ignore", "shutdown_runtime"]) === "ignore" ? "Ignore" : "ShutdownRuntime",
  );
}

function readChoice<Choice extends string>(value: Token, choices: readonly Choice[]): Choice {
  const text = readString(value);
  const choice = choices.find((known) => known === text);
  if (choice) return choice;
  throw new Refusal(value.span, `unknown value \`${text}\`; this tokio has ${listed(choices)}`);
}

function readString(value: Token): string {
  const text = stringValue(value);
  if (text === undefined) throw new Refusal(value.span, "expected a string literal");
  return text;
}

function listed(words: readonly string[]): string {
  return words.map((word) => `\`${word}\``).join(", ");
}
