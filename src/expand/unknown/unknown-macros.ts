// A macro that we cannot apply is a gap only where a test is plausible. Elsewhere it is taken to make none.

import { crateName } from "../../base/crate-name.js";
import { evaluate } from "../../cfg/predicate.js";
import type { Attribute } from "../../syntax/attribute.js";
import type { MacroCallItem } from "../../syntax/item.js";
import { type SimplePath, spellPath } from "../../syntax/simple-path.js";
import type { Span } from "../../tokens/span.js";
import { type Group, is, isGroup, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import { callSpan } from "../apply/run-macro.js";
import type { Expander } from "../expander.js";
import type { Definition } from "../names/definition.js";
import type { NodeState } from "../tree.js";

const TEST_WORD = /^(?:test\w*|(?:rs|prop|g|n|data|doc|unit|dir)tests?|quickcheck)$/;

export function passOverAttribute(
  expander: Expander,
  node: NodeState,
  attribute: Attribute,
  definition: Definition | undefined,
): void {
  const { item, own } = node;
  const isHelper = !definition && own.attributes.some(({ name }) => name === "derive");
  if (isHelper) return;
  node.unknown = [...node.unknown, attribute];
  const name = fullName(attribute.name, definition);
  const isPlausible =
    expander.crate.purpose === "test" &&
    (((item.kind === "fn" || item.kind === "mod") && isOnlyForTests(expander, node)) ||
      speaksOfTests(lastName(name)) ||
      own.attributes.slice(node.nextAttribute + 1).some((other) => isTestAttribute(other.meta)) ||
      holds(item.tokens, isTestAttributeAt));
  const remedy = declarationRemedy(
    name,
    '"makes-one-test"  # or "changes-no-test", or { acts-as = "tokio::test" }',
  );
  settle(expander, node, isPlausible, {
    reason: "unknown-attribute",
    label: `#[${name}]`,
    remedy,
    span: attribute.span,
  });
}

export function passOverCall(
  expander: Expander,
  node: NodeState,
  call: MacroCallItem,
  definition: Definition | undefined,
): void {
  const name = fullName(spellPath(call.path), definition);
  const isMadeForTests = node.producer?.step?.kind === "attribute";
  const isPlausible =
    expander.crate.purpose === "doctest"
      ? holds([call.input], isCodeFenceAt)
      : isOnlyForTests(expander, node) ||
        isMadeForTests ||
        speaksOfTests(lastName(name)) ||
        holds([call.input], isTestAttributeAt);
  const isAbsent = definition?.kind === "external" && !definition.dependency.crate;
  const fetch = isAbsent
    ? `Run \`cargo fetch\`, so that the source of ${definition.dependency.packageName} can be read. `
    : "";
  const remedy =
    fetch + declarationRemedy(`${name}!`, '"changes-no-test"  # or { acts-as = "paste::paste!" }');
  settle(expander, node, isPlausible, {
    reason: "unknown-macro",
    label: `${name}!`,
    remedy,
    span: callSpan(call),
  });
}

export function passOverDerive(expander: Expander, node: NodeState, path: SimplePath): void {
  const name = spellPath(path);
  const isDeclared = expander.options.declared?.has(name) ?? false;
  if (isDeclared || !path.segments[0] || STANDARD_DERIVES.has(name)) return;
  const remedy = declarationRemedy(name, '"changes-no-test"');
  const { span } = path.segments[0];
  settle(expander, node, speaksOfTests(lastName(name)), {
    reason: "unknown-attribute",
    label: `#[derive(${name})]`,
    remedy,
    span,
  });
}

/** The macro's path from its own crate, if that is known; else as it is written. */
export function fullName(written: string, definition: Definition | undefined): string {
  if (definition?.kind === "procedural") return definition.name;
  if (definition?.kind !== "external") return written;
  return [crateName(definition.dependency.packageName), ...definition.path].join("::");
}

const STANDARD_DERIVES: ReadonlySet<string> = new Set(
  "Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd".split(" "),
);

interface Unknown {
  readonly reason: string;
  readonly label: string;
  readonly remedy: string;
  readonly span: Span;
}

function settle(
  expander: Expander,
  node: NodeState,
  isPlausible: boolean,
  { reason, label, remedy, span }: Unknown,
): void {
  if (!isPlausible) expander.assumptions.push({ name: label, span });
  else
    expander.report(
      {
        reason,
        message: `\`${label}\` is not a macro that everycase knows, and may make tests`,
        remedy,
        span,
      },
      node,
    );
}

function declarationRemedy(name: string, value: string): string {
  return `Say what it does in Cargo.toml, under [package.metadata.everycase.macros]:\n"${name}" = ${value}`;
}

function isOnlyForTests(expander: Expander, { condition }: NodeState): boolean {
  const { target } = expander.crate;
  if (target.kind === "test" || target.kind === "bench") return true;
  const otherwise = expander.options.allBranches ? (): undefined => undefined : expander.cfg;
  return evaluate(condition, (name, value) => (name === "test" ? false : otherwise(name, value))) === false;
}

function lastName(path: string): string {
  return path.slice(path.lastIndexOf(":") + 1);
}

function speaksOfTests(name: string): boolean {
  return name.split(/_|(?<=[a-z])(?=[A-Z])/).some((word) => TEST_WORD.test(word.toLowerCase()));
}

export function isTestAttribute(meta: Tokens): boolean {
  const tokens = unsealed(meta);
  const end = tokens.findIndex((token) => token.kind === "group" || is(token, "="));
  const name = tokens[(end < 0 ? tokens.length : end) - 1];
  return name?.kind === "ident" && (name.text === "bench" || speaksOfTests(name.text));
}

function isTestAttributeAt(token: Token, previous: Token | undefined): boolean {
  return is(previous, "#") && isGroup(token, "[") && isTestAttribute(token.tokens);
}

function isCodeFenceAt(token: Token): boolean {
  return (token.kind === "doc" || token.kind === "literal") && /```|~~~/.test(token.text);
}

function holds(tokens: Tokens, matches: (token: Token, previous: Token | undefined) => boolean): boolean {
  const levels = [tokens];
  for (const level of levels) {
    for (const [index, token] of level.entries()) {
      if (matches(token, level[index - 1])) return true;
      if (token.kind === "group" && mayHoldAttributes(token, level[index - 1])) levels.push(token.tokens);
    }
  }
  return false;
}

function mayHoldAttributes(group: Group, previous: Token | undefined): boolean {
  return group.marked !== false || is(previous, "#");
}
