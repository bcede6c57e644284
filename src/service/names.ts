// From a path such as `tests::parse` or `parse::case_2` to what it names.

import type { CrateExpansion, Node } from "../expand/model.js";
import { parentOf } from "../inventory/lineage.js";
import type { FoundTest } from "../inventory/model.js";
import { displayName } from "../tokens/keywords.js";

/** The modules and functions of a crate by path. Of those that share one, the outermost stands for all. */
export function itemsByPath(expansion: CrateExpansion): Map<string, Node> {
  const items = new Map<string, Node>();
  for (const module of expansion.modules) {
    for (const node of module.nodes) {
      const { kind, name } = node.item;
      if (!name || (kind !== "fn" && kind !== "mod") || expansion.truthOf(node.condition) === false) continue;
      const path = [...module.path, displayName(name)].join("::");
      if (!items.has(path)) items.set(path, node);
    }
  }
  return items;
}

/** Whether the test is one of several that a macro made, rather than a function that is written under its name. */
export function isGeneratedCase(test: FoundTest, named: Node | undefined): boolean {
  return test.node !== undefined && (named === undefined || parentOf(named) !== undefined);
}

/** A whole line may be pasted: `test a::b ... FAILED`, `---- a::b stdout ----` or `FAIL [0.1s] demo::it a::b`. */
export function nameInLogLine(line: string): string {
  const doctest = /\S+ - (?:\S+ )?\(line \d+\)/.exec(line)?.[0];
  const named = /\btest (\S+) (?:- should panic )?\.\.\.|---- (\S+) std|thread '([^']+)'/.exec(line);
  return doctest ?? named?.slice(1).find(Boolean) ?? (line.trim().split(/\s+/).at(-1) as string);
}
