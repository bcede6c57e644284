// One target with every `cfg` branch expanded, and the views of it that several rules share.

import { normalize } from "../base/paths.js";
import { axiomsOf } from "../cargo/axioms.js";
import type { Crate } from "../cargo/model.js";
import { cfgLookup } from "../cfg/crate-cfgs.js";
import { evaluate, type Predicate } from "../cfg/predicate.js";
import { type Axioms, isSatisfiable } from "../cfg/satisfiable.js";
import type { CrateExpansion, Node, Problem, Step } from "../expand/model.js";
import { isInert } from "../expand/names/builtins.js";
import { parentOf } from "../inventory/lineage.js";
import type { FoundTest } from "../inventory/model.js";
import { collectTests } from "../inventory/tests.js";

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
  readonly problems: readonly Problem[];
  readonly stacks: readonly Stack[];
  readonly #axioms: Axioms;
  readonly #possible = new Map<Predicate, boolean>();
  readonly #stackOf = new Map<Node, Stack>();

  constructor(readonly expansion: CrateExpansion) {
    this.crate = expansion.crate;
    this.#axioms = axiomsOf(this.crate);
    const { tests, problems } = collectTests(expansion);
    this.tests = this.crate.target.harness ? tests : [];
    this.problems = [...expansion.problems, ...problems];
    for (const { nodes } of expansion.modules) for (const node of nodes) this.#addToStack(node);
    for (const test of this.tests) if (test.node) this.#stackOf.get(test.node)?.tests.push(test);
    this.stacks = [...new Set(this.#stackOf.values())];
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
  // Its tests exist only in WebAssembly, and a template's only where it is applied.
  const isElsewhere = steps.some(
    ({ crate, name }) => crate?.name === "wasm-bindgen-test" || name === "template",
  );
  return isKnown && (tests.length > 0 || !isElsewhere);
}
