// Whether what a macro is given holds a test. A macro that makes none can still drop or rename that one.

import { mayBeTestAttribute, speaksOfTests } from "../../macros/source/test-words.js";
import { bodyOf } from "../../syntax/item.js";
import { readItems } from "../../syntax/read-items.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import {
  type Group,
  type Ident,
  is,
  isGroup,
  nameOf,
  splitAt,
  type Token,
  type Tokens,
  unsealed,
} from "../../tokens/token.js";
import type { MacroUse } from "../apply/macro-use.js";
import type { Expander } from "../expander.js";
import type { Definition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import type { NodeState } from "../tree.js";
import { judgeMacro } from "./sources.js";

export function inputHoldsTests(expander: Expander, { kind, node, attribute }: MacroUse): boolean {
  const { item, own } = node;
  if (kind === "derive") return false;
  if (kind === "function") return item.kind === "macro-call" && holdsTests(expander, node, item.input);
  const below = own.attributes.slice(node.nextAttribute + 1);
  if (below.some(({ meta }) => mayBeTestAttribute(meta))) return true;
  if (item.kind === "macro-call")
    return holdsTests(expander, node, item.input) || callMayMakeTests(expander, node, item.path);
  // As in `#[apply(make_test!)]`.
  const [macro, bang] = attribute?.arguments?.tokens ?? [];
  if (
    macro?.kind === "ident" &&
    is(bang, "!") &&
    callMayMakeTests(expander, node, { global: false, segments: [macro] })
  )
    return true;
  // As in `#[wrap(tokio::test)]`.
  if (item.kind === "fn" && splitAt(attribute?.arguments?.tokens ?? [], ",").some(isTestPath)) return true;
  const body = item.kind === "mod" ? bodyOf(item) : undefined;
  return body ? holdsTests(expander, node, body) : holds(item.tokens, isTestAttributeAt);
}

export function inputHoldsExample({ kind, node: { item } }: MacroUse): boolean {
  if (kind === "function") return holds(item.tokens, isCodeFence);
  return item.attributes.some(({ tokens }) => holds(tokens, isCodeFence)) || holds(item.tokens, isCodeFence);
}

/** Whether the macro that this path means at `node` may make tests, judging by its definition. */
export function callMayMakeTests(expander: Expander, node: NodeState, path: SimplePath): boolean {
  const paths = [path];
  const seen = new Set<Definition>();
  for (const each of paths) {
    const definition = new Resolver(expander, { site: node.condition }).path(node, each, "function");
    if (definition?.kind === "rules") {
      if (seen.size === seen.add(definition).size) continue;
      if (holds([definition.body], isTestAttributeAt)) return true;
      paths.push(...callsIn(definition.body, definition.home));
    } else if (definition?.kind === "procedural") {
      if (judgeMacro(expander, definition, "tests").verdict === "can") return true;
    } else if (definition?.kind === "emulated") {
      // Those that pass their input on, as `paste!` does, have no test that is not in sight.
      if (definition.crate.makesNames && each === path) return true;
    } else if (
      definition?.kind === "builtin"
        ? definition.name === "include"
        : speaksOfTests(nameOf(each.segments.at(-1) as Ident))
    ) {
      return true;
    }
  }
  return false;
}

function holdsTests(expander: Expander, node: NodeState, input: Group): boolean {
  if (holds([input], isTestAttributeAt)) return true;
  const groups = [input];
  for (const { tokens, span } of groups) {
    for (const item of readItems(tokens, span).items) {
      if (item.kind === "macro-call" && callMayMakeTests(expander, node, item.path)) return true;
      if (item.kind === "mod" && !item.body) return true;
      if (item.kind === "mod" && item.body) groups.push(item.body);
    }
  }
  return false;
}

/** The paths of the macros that a `macro_rules!` body calls. `home` is what its `$crate` means. */
function callsIn(body: Group, home: object): SimplePath[] {
  const paths: SimplePath[] = [];
  const levels = [body.tokens];
  for (const tokens of levels) {
    for (const [index, token] of tokens.entries()) {
      if (token.kind === "group") levels.push(token.tokens);
      if (token.kind !== "ident" || !is(tokens[index + 1], "!") || tokens[index + 2]?.kind !== "group")
        continue;
      const segments = [token];
      let start = index;
      for (; is(tokens[start - 1], "::") && tokens[start - 2]?.kind === "ident"; start -= 2)
        segments.unshift(tokens[start - 2] as Ident);
      if (is(tokens[start - 1], "$")) segments[0] = { ...(segments[0] as Ident), text: "$crate", home };
      paths.push({ global: false, segments });
    }
  }
  return paths;
}

function isTestPath(tokens: Tokens): boolean {
  const path = unsealed(tokens).filter((token) => token.kind !== "group");
  return is(path.at(-1), "test") && path.every((token) => token.kind === "ident" || is(token, "::"));
}

function isTestAttributeAt(token: Token, previous: Token | undefined): boolean {
  return is(previous, "#") && isGroup(token, "[") && mayBeTestAttribute(token.tokens);
}

function isCodeFence(token: Token): boolean {
  return (token.kind === "doc" || token.kind === "literal") && /```|~~~/.test(token.text);
}

function holds(tokens: Tokens, matches: (token: Token, previous: Token | undefined) => boolean): boolean {
  const levels = [tokens];
  for (const level of levels) {
    for (const [index, token] of level.entries()) {
      if (matches(token, level[index - 1])) return true;
      const mayHoldAttributes =
        token.kind === "group" && (token.marked !== false || is(level[index - 1], "#"));
      if (mayHoldAttributes) levels.push(token.tokens);
    }
  }
  return false;
}
