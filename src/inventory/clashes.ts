// Two functions or two modules of one name do not compile. Macros that derive names often cause that.

import { lazy } from "../base/lazy.js";
import { spellPredicate } from "../cfg/predicate.js";
import type { CrateExpansion, Module, Node, Problem } from "../expand/model.js";
import { type Ident, nameOf } from "../tokens/token.js";
import type { FoundTest } from "./model.js";

export interface Clashes {
  /** The later item of each pair. */
  readonly losers: ReadonlySet<Node>;
  readonly problems: readonly Problem[];
}

/** Only modules with tests are looked at: other clashes are rustc's business. */
export function findClashes(expansion: CrateExpansion, tests: readonly FoundTest[]): Clashes {
  const withTests = new Set<Module>();
  for (const { node } of tests) {
    for (let module = node?.module; module && !withTests.has(module); module = module.node?.module) {
      withTests.add(module);
    }
  }
  const sites = lazy(() => new Map(tests.map(({ node, site }) => [node, site])));
  const losers = new Set<Node>();
  const problems: Problem[] = [];
  for (const module of withTests) {
    for (const [first, node] of clashingPairs(expansion, module)) {
      const holdsTests = (each: Node): boolean =>
        sites().has(each) || (!!each.child && withTests.has(each.child));
      if (!holdsTests(first) && !holdsTests(node)) continue;
      const name = node.item.name as Ident;
      const kinds = node.item.kind === "fn" ? "functions" : "modules";
      const message = `two ${kinds} are named \`${[...module.path, nameOf(name)].join("::")}\``;
      const span = sites().get(node) ?? name.cases?.at(-1) ?? name.span;
      const remedy = "Give one of them another name: the crate does not compile as it is.";
      problems.push({ reason: "macro-error", message, remedy, span, node, condition: node.condition });
      losers.add(node);
    }
  }
  return { losers, problems };
}

function* clashingPairs(expansion: CrateExpansion, module: Module): Generator<[Node, Node]> {
  const firsts = { fn: new Map<string, Node>(), mod: new Map<string, Node>() };
  for (const node of module.nodes) {
    const { item, step, failed, unknown } = node;
    if ((item.kind !== "fn" && item.kind !== "mod") || step || failed || unknown.length > 0) continue;
    const condition = node.child?.condition ?? node.condition;
    const truth = expansion.truthOf(condition);
    if (truth === false) continue;
    // Under undecided conditions, two items are sure to meet only if the conditions are the same.
    const name = nameOf(item.name as Ident);
    const key = truth ? name : `${name} ${spellPredicate(condition)}`;
    const first = firsts[item.kind].get(key);
    if (first) yield [first, node];
    else firsts[item.kind].set(key, node);
  }
}
