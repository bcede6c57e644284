// What may follow the arguments of a case or a matrix: `=> EXPECTATION`, then `; "comment"`.

import { parseExpression, parseSinglePattern } from "../../syntax/ast/index.js";
import { within } from "../../syntax/ast/node.js";
import type { Cursor } from "../../tokens/cursor.js";
import { literalKind, quotedValue, spellString } from "../../tokens/literal.js";
import { quote, type Site, stringLiteral } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { is, type Literal, spanOf, type Tokens } from "../../tokens/token.js";
import type { Remark } from "../emulator.js";
import { reprint } from "../reprint/index.js";
import { readCheck } from "./checks.js";
import type { Release } from "./release.js";

export interface Suffix {
  readonly expectation: Expectation | undefined;
  readonly comment: { readonly text: string; readonly span: Span } | undefined;
  /** What the macro silently loses of the expectation. */
  readonly loss: Loss | undefined;
}

type Loss = Omit<Extract<Remark, { kind: "dropped" }>, "kind">;

export interface Expectation {
  /** What it adds to the name of the test. */
  readonly words: string;
  /** `ignore` and `should_panic`. */
  readonly attributes?: Tokens;
  /** The end of the test, which judges `_result`. */
  readonly assertion?: Tokens;
  readonly doubleNegation?: Span;
  readonly loss?: Loss;
}

/**
 * The real macro tries each part where the one before stopped, and forgets a part that is broken.
 * So `3 => ; "c"` compiles and expects nothing: only tokens that are left over are an error.
 */
export function readSuffix(input: Cursor, site: Site, release: Release): Suffix {
  const hasArrow = input.at("=>");
  const start = input.mark();
  const expectation = readPart(input, () => readExpectation(input, site, release));
  const written = input.since(start);
  const comment = readPart(input, () => readComment(input));
  const areBothBroken = expectation instanceof Refusal && comment instanceof Refusal;
  if (!input.atEnd || (areBothBroken && release.reportsBrokenSuffix)) {
    if (hasArrow && expectation instanceof Refusal) throw expectation;
    if (comment instanceof Refusal) throw comment;
    input.expectEnd();
  }
  if (!(expectation instanceof Refusal) && expectation?.doubleNegation) {
    throw new Refusal(expectation.doubleNegation, "test-case does not allow `not` directly on another `not`");
  }
  return {
    expectation: expectation instanceof Refusal ? undefined : expectation,
    comment: comment instanceof Refusal ? undefined : comment,
    loss: expectation instanceof Refusal ? lossOf(written, expectation) : expectation?.loss,
  };
}

function lossOf(written: Tokens, fault: Refusal): Loss | undefined {
  const [span, last] = [spanOf(written), written.at(-1)];
  if (!span) return undefined;
  if (is(last, "panics")) {
    const remedy = "Give `panics` a message, or update to test-case 3.4.1.";
    return { span, what: "`panics` when a comment follows it directly", remedy };
  }
  if (is(last, "ignore") || is(last, "inconclusive")) {
    const remedy = "Put the expected value after it, or update to test-case 2.1.";
    return { span, what: "a modifier with nothing after it, so the test is not ignored", remedy };
  }
  return {
    span,
    what: `this expectation, which it cannot read: ${fault.message}`,
    remedy: "Complete the expectation, or remove it.",
  };
}

/** Stays where the reading failed. A fault in tokens that it has passed, as inside brackets, is not forgiven. */
function readPart<T>(input: Cursor, read: () => T): T | Refusal | undefined {
  if (input.atEnd) return undefined;
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal && error.reason !== "limit" && error.span === input.span) return error;
    throw error;
  }
}

function readComment(input: Cursor): Suffix["comment"] {
  if (!input.eat(";")) input.fail('the end of the case, or `; "comment"`');
  const literal = readString(input);
  return { text: quotedValue(literal), span: literal.span };
}

function readString(input: Cursor): Literal {
  const start = input.mark();
  const literal = input.attempt(() => input.literal());
  if (literal && literalKind(literal) === "string") return literal;
  input.reset(start);
  return input.fail("a string literal");
}

function readExpectation(input: Cursor, site: Site, release: Release): Expectation {
  input.expect("=>");
  const reasons = readModifiers(input, release);
  const outcome = readOutcome(input, site, release, reasons.length > 0 && release.hasLoneModifiers);
  const ignores = reasons.map((reason) => quote(site)`#[ignore ${reason && quote(site)`= ${reason}`}]`);
  return {
    ...outcome,
    words: "inconclusive".repeat(reasons.length) + outcome.words,
    attributes: quote(site)`${ignores} ${outcome.attributes}`,
  };
}

/** The distinct reasons of `ignore` and `inconclusive`, of which no reason is one. */
function readModifiers(input: Cursor, release: Release): (Literal | undefined)[] {
  const reasons = new Map<string | undefined, Literal | undefined>();
  while (input.eat("ignore") ?? input.eat("inconclusive")) {
    const brackets = release.hasIgnoreReasons ? input.eatGroup("[") : undefined;
    // The real macro swallows `ignore []` whole.
    if (brackets?.tokens.length === 0) break;
    const reason = brackets && within(brackets, readString);
    reasons.set(reason?.text, reason);
  }
  return [...reasons.values()];
}

function readOutcome(input: Cursor, site: Site, release: Release, mayBeEmpty: boolean): Expectation {
  const rust = quote(site);
  if (input.eat("matches")) return readMatch(input, site, release);
  if (input.eat("panics")) return readPanic(input, site, release);
  const verb = input.eat("is") ?? input.eat("it");
  if (verb) {
    if (!release.reportsBrokenSuffix && (input.atEnd || input.at(";"))) {
      throw new Refusal(verb.span, "expected a check after this word");
    }
    const { words, condition, doubleNegation } = readCheck(input, site, release);
    return { words: `complex ${words}`, assertion: rust`assert!(${condition})`, doubleNegation };
  }
  if (input.eat("using")) {
    const judge = parseExpression(input);
    return { words: `use ${reprint(judge)}`, assertion: rust`${judge.tokens}(_result)` };
  }
  if (input.eat("with")) {
    const judge = parseExpression(input);
    return { words: `with ${reprint(judge)}`, assertion: rust`let fun = ${judge.tokens}; fun(_result)` };
  }
  const expected = mayBeEmpty ? readPart(input, () => parseExpression(input)) : parseExpression(input);
  if (!expected || expected instanceof Refusal) return { words: "empty" };
  const { tokens } = expected;
  const assertion = release.comparesResultFirst
    ? rust`assert_eq!(_result, ${tokens})`
    : rust`assert_eq!(${tokens}, _result)`;
  return { words: reprint(expected), assertion };
}

function readPanic(input: Cursor, site: Site, release: Release): Expectation {
  if (input.atEnd || (input.at(";") && !release.losesCommentedPanic)) {
    return { words: "panicking None", attributes: quote(site)`#[should_panic]` };
  }
  const message = parseExpression(input);
  return {
    words: `panicking Some(${spellString(reprint(message))})`,
    attributes: quote(site)`#[should_panic(expected = ${message.tokens})]`,
  };
}

function readMatch(input: Cursor, site: Site, release: Release): Expectation {
  const rust = quote(site);
  const pattern = parseSinglePattern(input);
  if (input.at("|"))
    throw new Refusal(input.span, "after `matches`, alternatives need parentheses around them");
  const written = release.guards !== "refused" && input.eat("if") ? parseExpression(input) : undefined;
  const guard = release.guards === "kept" ? written : undefined;
  const lostGuard = written && !guard ? spanOf(written.tokens) : undefined;
  const [patternText, guardText] = [reprint(pattern), guard ? reprint(guard) : ""];
  const shown = guard ? "`{} if {}`" : release.guards === "kept" ? "`{}`" : "{}";
  const texts = [`Expected ${shown} found {:?}`, patternText, ...(guard ? [guardText] : [])];
  return {
    words: release.guards === "refused" ? `matching ${patternText}` : `matching ${patternText} ${guardText}`,
    loss: lostGuard && { span: lostGuard, what: "this guard", remedy: "Update to test-case 2.0.2." },
    assertion: rust`match _result {
      ${pattern.tokens} ${guard && rust`if ${guard.tokens}`} => (),
      e => panic!(${texts.map((text) => rust`${stringLiteral(site, text)},`)} e)
    }`,
  };
}
