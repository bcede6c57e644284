// One target with every `cfg` branch expanded, and the views of it that several rules share.

import { cached, lazy } from "../base/lazy.js";
import { normalize } from "../base/paths.js";
import { axiomsOf } from "../cargo/axioms.js";
import type { Crate } from "../cargo/model.js";
import { cfgLookup } from "../cfg/crate-cfgs.js";
import { both, evaluate, type Predicate } from "../cfg/predicate.js";
import { type Axioms, isSatisfiable } from "../cfg/satisfiable.js";
import type { CrateExpansion, Node, Problem, Step } from "../expand/model.js";
import { isInert } from "../expand/names/builtins.js";
import { parentOf } from "../inventory/lineage.js";
import type { FoundTest } from "../inventory/model.js";
import { collectTests } from "../inventory/tests.js";
import { findAttribute } from "../syntax/attribute.js";
import type { Item } from "../syntax/item.js";
import { displayName } from "../tokens/keywords.js";
import { containsSpan, type Span } from "../tokens/span.js";

/** An item as its attribute macros got it, with all that they made of it. */
export interface Stack {
  readonly node: Node;
  /** The node, and every node that an attribute macro made from it. */
  readonly nodes: Node[];
  readonly steps: Step[];
  readonly tests: FoundTest[];
}

export class CheckedCrate {
  readonly crate: Crate;
  /** The tests of all branches, each with its condition. */
  readonly tests: readonly FoundTest[];
  /** Those that libtest would collect, had the target not `harness = false`. */
  readonly uncollectedTests: readonly FoundTest[];
  /** The tests that a macro makes for a runner of its own, as on WebAssembly. libtest lists none of them. */
  readonly ownRunnerTests: readonly FoundTest[];
  readonly problems: readonly Problem[];
  readonly stacks: readonly Stack[];
  readonly #axioms: Axioms;
  readonly #possible = new Map<Predicate, boolean>();
  readonly #stackOf = new Map<Node, Stack>();
  readonly #forms = lazy(() => {
    const forms = new Map<Item, Stack[]>();
    for (const stack of this.stacks) cached(forms, stack.node.item, () => []).push(stack);
    return forms;
  });

  constructor(readonly expansion: CrateExpansion) {
    this.crate = expansion.crate;
    this.#axioms = axiomsOf(this.crate);
    const { tests, problems } = collectTests(expansion);
    this.tests = this.crate.target.harness ? tests : [];
    this.uncollectedTests = this.crate.target.harness ? [] : tests;
    this.problems = [...expansion.problems, ...problems];
    for (const { nodes } of expansion.modules) for (const node of nodes) this.#addToStack(node);
    for (const test of this.tests) if (test.node) this.#stackOf.get(test.node)?.tests.push(test);
    this.stacks = [...new Set(this.#stackOf.values())];
    this.ownRunnerTests = this.crate.target.harness ? this.stacks.flatMap(ownRunnerTestsOf) : [];
  }

  /** The stack that the node belongs to, and those of the other forms that `cfg_attr`s give its item. */
  formsOf(node: Node): readonly Stack[] {
    const item = (this.#stackOf.get(node)?.node ?? node).item;
    return this.#forms().get(item) ?? [];
  }

  canHold(condition: Predicate): boolean {
    const isPossible = this.#possible.get(condition) ?? isSatisfiable(condition, this.#axioms);
    this.#possible.set(condition, isPossible);
    return isPossible;
  }

  /**
   * Whether a build that someone would make has this form of the item. Two macros under two `cfg_attr`s are
   * mostly meant as alternatives, so the forms with both or neither count only if the flags select them.
   */
  isRealistic(node: Node): boolean {
    const { own } = this.#stackOf.get(node)?.node ?? node;
    if (!this.canHold(node.condition)) return false;
    if (!own.assumed || evaluate(own.assumed, cfgLookup(this.crate.cfgs)) === true) return true;
    const conditions = own.attributes.flatMap((each) =>
      isInert(each) ? [] : (this.expansion.conditionOf(each) ?? []),
    );
    return new Set(conditions).size === 1;
  }

  /** A producer comes before what it made, and a module before what it holds, so the parent is known. */
  #addToStack(node: Node): void {
    const parent = parentOf(node);
    const inherited = parent && this.#stackOf.get(parent);
    const isMadeByAttribute =
      inherited?.node.item.kind === "fn" || (node.producer && parent?.step?.kind === "attribute");
    const stack = (isMadeByAttribute && inherited) || { node, nodes: [], steps: [], tests: [] };
    stack.nodes.push(node);
    if (node.step) stack.steps.push(node.step);
    this.#stackOf.set(node, stack);
  }
}

/** The same for a test in each target that shares its file, and in each form of its item. */
export function placeOf({ site }: FoundTest): string {
  return `${normalize(site.file.path)}:${site.start}`;
}

/** Whether all of the stack's macros were applied, and to the same end as on every platform. */
export function isFullyKnown({ nodes, steps, tests }: Stack): boolean {
  const isKnown = nodes.every(({ failed, unknown }) => !failed && unknown.length === 0);
  const isElsewhere = steps.some(({ traits }) => traits?.ownRunnerUnder || traits?.isTemplate);
  return isKnown && (tests.length > 0 || !isElsewhere);
}

function ownRunnerTestsOf({ node: first, nodes, tests }: Stack): FoundTest[] {
  if (tests.length > 0) return [];
  return nodes.flatMap((node): FoundTest[] => {
    const { step, item, own, module, written } = node;
    const under = step?.traits?.ownRunnerUnder;
    if (!step || !under || !item.name) return [];
    const isOwn = (span: Span): boolean => containsSpan(written.item.span, span);
    const site =
      [...(item.name.cases ?? []).toReversed(), item.name.span].find(isOwn) ?? first.written.item.span;
    const has = (name: string): boolean => {
      const attribute = findAttribute(own.attributes, name);
      return attribute !== undefined && item.attributes.includes(attribute);
    };
    return [
      {
        name: [...module.path, displayName(item.name)].join("::"),
        kind: "test",
        ignored: has("ignore"),
        shouldPanic: has("should_panic"),
        site,
        reported: item.name.span,
        cases: item.name.cases ?? [],
        origin: [step.name],
        condition: both(node.condition, under),
        node,
      },
    ];
  });
}
