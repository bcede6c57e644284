// The checks that follow `is` or `it`, such as `gt 1 and not (eq 5)`.

import { parseExpression } from "../../syntax/ast/index.js";
import { nested, within } from "../../syntax/ast/node.js";
import type { Cursor } from "../../tokens/cursor.js";
import { punct, quote, type Site, separated } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import type { Tokens } from "../../tokens/token.js";
import { reprint } from "../reprint/index.js";
import type { Release } from "./release.js";

export interface Check {
  /** What it adds to the name of the test. */
  readonly words: string;
  /** A `bool` about `_result`. */
  readonly condition: Tokens;
  readonly isNegation?: boolean;
  /** Where a `not` is negated again. That is refused only if the expectation is used. */
  readonly doubleNegation?: Span;
}

interface Operand {
  readonly text: string;
  readonly tokens: Tokens;
}

type Rust = ReturnType<typeof quote>;
type CheckReader = (rust: Rust, operand: (keyword?: string) => Operand, site: Site) => Check;

const LONG_FORMS: ReadonlyMap<string, string> = new Map([
  ["equal_to", "eq"],
  ["less_than", "lt"],
  ["greater_than", "gt"],
  ["less_or_equal_than", "leq"],
  ["greater_or_equal_than", "geq"],
  ["almost_equal_to", "almost"],
  ["directory", "dir"],
  ["has_length", "len"],
  ["has_count", "count"],
  ["matching_regex", "matches_regex"],
]);

const CHECKS: ReadonlyMap<string, CheckReader> = new Map<string, CheckReader>([
  ["eq", comparison("eq", "==")],
  ["lt", comparison("lt", "<")],
  ["gt", comparison("gt", ">")],
  ["leq", comparison("leq", "<=")],
  ["geq", comparison("geq", ">=")],
  ["almost", almost],
  [
    "existing_path",
    (rust) => ({ words: "path path", condition: rust`std::path::Path::new(&_result).exists()` }),
  ],
  ["dir", (rust) => ({ words: "path dir", condition: rust`std::path::Path::new(&_result).is_dir()` })],
  ["file", (rust) => ({ words: "path file", condition: rust`std::path::Path::new(&_result).is_file()` })],
  ["contains", unary("contains", (rust, item) => rust`_result.iter().find(|i| i.eq(&&${item})).is_some()`)],
  ["contains_in_order", unary("contains in order", containsInOrder)],
  ["len", unary("len", (rust, length) => rust`_result.len() == ${length}`)],
  [
    "count",
    unary("count", (rust, count) => rust`std::iter::IntoIterator::into_iter(_result).count() == ${count}`),
  ],
  ["empty", (rust) => ({ words: "empty", condition: rust`_result.is_empty()` })],
  ["matches_regex", unary("regex", matchesRegex)],
]);

const SIZE_CHECKS = ["len", "count", "empty", "matches_regex"];

/** A chain has only `and` or only `or`. */
export function readCheck(input: Cursor, site: Site, release: Release): Check {
  const first = nested(input, () => readSingleCheck(input, site, release));
  const connective = input.at("and") ? "and" : "or";
  const checks = [first];
  while (input.eat(connective)) checks.push(nested(input, () => readSingleCheck(input, site, release)));
  if (checks.length === 1) return first;
  // As in the real macro, the user's parentheses are lost: `a and (b or c)` asserts `a && b || c`.
  const conditions = checks.map((check) => check.condition);
  return {
    words: checks.map((check) => check.words).join(` ${connective} `),
    condition: separated(site, conditions, connective === "and" ? "&&" : "||"),
    doubleNegation: checks.find((check) => check.doubleNegation)?.doubleNegation,
  };
}

function readSingleCheck(input: Cursor, site: Site, release: Release): Check {
  const token = input.peek();
  if (token?.kind === "group") {
    return within(input.group(token.delimiter), (inside) => readCheck(inside, site, release));
  }
  if (token && input.eat("not")) {
    const { words, condition, isNegation, doubleNegation } = readCheck(input, site, release);
    const negated = { words: `not ${words}`, condition: quote(site)`!{ ${condition} }`, isNegation: true };
    return { ...negated, doubleNegation: isNegation ? token.span : doubleNegation };
  }
  const name = LONG_FORMS.get(token?.text ?? "") ?? token?.text ?? "";
  const reader = CHECKS.get(name) ?? input.fail(`a check (not, ${[...CHECKS.keys()].join(", ")})`);
  const { span } = input.next();
  if (SIZE_CHECKS.includes(name) && !release.hasSizeChecks) {
    throw new Refusal(span, `the check \`${token?.text}\` needs test-case 2.1 or later`);
  }
  if (name === "matches_regex" && !release.hasRegex()) {
    throw new Refusal(span, `the check \`${token?.text}\` needs the \`with-regex\` feature of test-case`);
  }
  const operand = (keyword?: string): Operand => {
    if (keyword) input.expect(keyword);
    const expression = parseExpression(input);
    return { text: reprint(expression), tokens: expression.tokens };
  };
  return reader(quote(site), operand, site);
}

function unary(words: string, condition: (rust: Rust, operand: Tokens, site: Site) => Tokens): CheckReader {
  return (rust, operand, site) => {
    const { text, tokens } = operand();
    return { words: `${words} ${text}`, condition: condition(rust, tokens, site) };
  };
}

function comparison(words: string, operator: string): CheckReader {
  return unary(words, (rust, bound, site) => rust`_result ${punct(site, operator)} ${bound}`);
}

function almost(rust: Rust, operand: (keyword?: string) => Operand): Check {
  const [target, precision] = [operand(), operand("precision")];
  return {
    words: `almost ${target.text} p ${precision.text}`,
    condition: rust`(_result - ${target.tokens}).abs() < ${precision.tokens}`,
  };
}

function containsInOrder(rust: Rust, slice: Tokens): Tokens {
  return rust`{
    let mut _tc_outcome = false;
    for i in 0..=_result.len() - ${slice}.len() {
      if ${slice} == _result[i..i + ${slice}.len()] { _tc_outcome = true; }
    }
    _tc_outcome
  }`;
}

function matchesRegex(rust: Rust, pattern: Tokens): Tokens {
  return rust`{
    let re = ::test_case::Regex::new(${pattern}).expect("Regex::new");
    re.is_match(_result)
  }`;
}
