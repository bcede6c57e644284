// Reads the tests off an expanded crate. This is the only place where a test gets its name.

import { cached } from "../base/lazy.js";
import {
  ALWAYS,
  both,
  type CfgOption,
  NEVER,
  optionsOf,
  type Predicate,
  spellPredicate,
  substitute,
} from "../cfg/predicate.js";
import type { CrateExpansion, Module, Node, Problem, Registration } from "../expand/model.js";
import { displayName } from "../tokens/keywords.js";
import { containsSpan, type Span } from "../tokens/span.js";
import { spanOf } from "../tokens/token.js";
import { findClashes } from "./clashes.js";
import type { Lineage } from "./lineage.js";
import { Lineages } from "./lineage.js";
import type { FoundTest, Inventory } from "./model.js";

/** Every test that some branch of the expansion registers, each with its condition, in no set order. */
export function collectTests(expansion: CrateExpansion): Inventory {
  const lineages = new Lineages();
  const registered: Node[] = [];
  const perAnchor = new Map<Node, number>();
  for (const module of expansion.modules) {
    for (const node of module.nodes) {
      if (node.registrations.length === 0) continue;
      const { anchor } = lineages.of(node);
      perAnchor.set(anchor, (perAnchor.get(anchor) ?? 0) + node.registrations.length);
      registered.push(node);
    }
  }
  const prefixes = new Map<Module, string>();
  const tests: FoundTest[] = [];
  for (const node of registered) {
    const lineage = lineages.of(node);
    const prefix = cached(prefixes, node.module, () => node.module.path.map((name) => `${name}::`).join(""));
    const isAlone = perAnchor.get(lineage.anchor) === 1;
    for (const registration of node.registrations)
      tests.push(testOf(node, registration, prefix, lineage, isAlone));
  }
  const clashes = findClashes(expansion, tests);
  return {
    tests: tests.filter(({ node }) => !node || !clashes.losers.has(node)),
    problems: clashes.problems,
  };
}

/**
 * Keeps the tests whose conditions hold. The problems are all of the crate's, and each undecided test. A cfg that
 * decides only whether a test is ignored is a problem only if the output `showsIgnored`.
 */
export function decideTests(
  expansion: CrateExpansion,
  inventory: Inventory,
  showsIgnored = false,
): Inventory {
  const problems = new Map<unknown, Problem>();
  const decided = (option: CfgOption): Predicate => {
    const truth = expansion.truthOf(option);
    return truth === undefined ? option : truth ? ALWAYS : NEVER;
  };
  const isKnown = (condition: Predicate, test: FoundTest, what: string): boolean => {
    if (expansion.truthOf(condition) !== undefined) return true;
    const [option] = optionsOf(substitute(condition, decided));
    if (!option || problems.has(option)) return false;
    const { cause, remedy, closedByBuild, reason = "unknown-cfg" } = expansion.crate.whyUnknown(option.name);
    const message = `\`cfg(${spellPredicate(option)})\` decides ${what}, but ${cause}`;
    problems.set(option, {
      reason,
      message,
      remedy,
      closedByBuild,
      span: option.span ?? test.site,
      node: test.node,
    });
    return false;
  };
  const tests = inventory.tests.filter((test) => {
    if (!isKnown(test.condition, test, "whether a test exists")) return false;
    const ignore = test.registration?.ignore;
    const ignoredIf = test.ignoredIf ?? (ignore && expansion.conditionOf(ignore));
    if (ignoredIf && showsIgnored)
      isKnown(both(test.condition, ignoredIf), test, "whether a test is ignored");
    return true;
  });
  return { tests, problems: [...expansion.problems, ...inventory.problems, ...problems.values()] };
}

/** `isAlone`: the written function or call makes no other test. */
function testOf(
  node: Node,
  registration: Registration,
  prefix: string,
  lineage: Lineage,
  isAlone: boolean,
): FoundTest {
  const { name, label, kind, certain, condition, ignore, ignoreMessage, shouldPanic } = registration;
  const cases = joinCases(lineage.cases, name.cases);
  return {
    name: prefix + (label ?? displayName(name)),
    kind,
    certain,
    ignored: ignore !== undefined,
    ignoreMessage,
    shouldPanic: shouldPanic !== undefined,
    site: ownCase(cases, node) ?? siteIn(lineage.anchor, name.span, isAlone),
    reported: name.span,
    cases,
    origin: lineage.origin,
    condition,
    node,
    registration,
  };
}

function joinCases(outer: readonly Span[], own: readonly Span[] | undefined): readonly Span[] {
  if (!own) return outer;
  return outer.length === 0 && own.length === 1 ? own : [...new Set([...outer, ...own])];
}

/** Cases that come from a template or from a macro's definition are shared, so they are not the test's own. */
function ownCase(cases: readonly Span[], { written }: Node): Span | undefined {
  return cases.findLast((span) => containsSpan(written.item.span, span));
}

/** A function's name or a macro call. In a call that makes several tests, each has the place of its name. */
function siteIn({ item }: Node, name: Span, isAlone: boolean): Span {
  if (item.kind !== "macro-call") return item.name?.span ?? item.span;
  const call = spanOf(item.tokens) ?? item.span;
  return !isAlone && containsSpan(call, name) ? name : call;
}
