// Where a `cfg` is undecided, one macro name can have several meanings. This finds each with its condition.

import { ALWAYS, allOf, both, conjuncts, not, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import type { NodeState } from "../tree.js";
import type { CrateNames } from "./crate-names.js";
import type { Definition, Namespace } from "./definition.js";
import { type Choice, Resolver } from "./resolver.js";

export interface Meaning {
  readonly definition: Definition;
  /** What must hold for it, beyond the condition at the place of use. */
  readonly condition: Predicate;
  /** Whether it is what remains when none of the undecided definitions is there. */
  readonly isFallback: boolean;
}

/** Each lookup after the first leaves out one more of the definitions and imports that were chosen before. */
const MOST_LOOKUPS = 32;

/** `first` is a lookup of the path that has been made already. The meanings exclude one another. */
export function meaningsOf(
  asker: CrateNames,
  node: NodeState,
  path: SimplePath,
  namespace: Namespace,
  first: { readonly definition: Definition; readonly choices: readonly Choice[] },
): Meaning[] {
  const only = (definition: Definition): Meaning[] => [{ definition, condition: ALWAYS, isFallback: false }];
  if (first.choices.length === 0) return only(first.definition);
  const given = new Set(conjuncts(node.condition).map(spellPredicate));
  const openParts = ({ condition }: Choice): Predicate[] =>
    conjuncts(condition).filter((part) => asker.truthOf(part) !== true && !given.has(spellPredicate(part)));
  const meanings: Meaning[] = [];
  const earlier: Predicate[] = [];
  /** What holds wherever none of the earlier meanings does. */
  const otherwise = new Set<string>();
  const exclusions: ReadonlySet<object>[] = [new Set()];
  for (const [index, excluded] of exclusions.entries()) {
    if (index === MOST_LOOKUPS) break;
    const resolver = new Resolver(asker, { site: node.condition, excluded });
    const definition = index === 0 ? first.definition : resolver.path(node, path, namespace);
    if (!definition) continue;
    const choices = (index === 0 ? first : resolver).choices.filter((choice) => openParts(choice).length > 0);
    for (const { option } of choices) exclusions.push(new Set([...excluded, option]));
    const own = allOf(choices.flatMap(openParts));
    if (contradicts(given, own) || contradicts(otherwise, own)) continue;
    const ownParts = new Set(conjuncts(own).map(spellPredicate));
    const denials = earlier.filter((other) => !contradicts(ownParts, other)).map(opposite);
    meanings.push({ definition, condition: both(allOf(denials), own), isFallback: own === ALWAYS });
    if ([...ownParts].every((part) => otherwise.has(part))) break;
    otherwise.add(spellPredicate(opposite(own)));
    earlier.push(own);
  }
  // Wherever the use compiles at all, a lone meaning is there.
  const [lone = first] = meanings;
  return meanings.every(({ definition }) => isSame(definition, lone.definition))
    ? only(lone.definition)
    : meanings;
}

/** By spelling alone: whether `given` holds the opposite of the condition, or of a part of it. */
function contradicts(given: ReadonlySet<string>, condition: Predicate): boolean {
  return [condition, ...conjuncts(condition)].some((part) => given.has(spellPredicate(opposite(part))));
}

function opposite(condition: Predicate): Predicate {
  return condition.kind === "not" ? condition.operand : not(condition);
}

function isSame(left: Definition, right: Definition): boolean {
  if (left.kind === "emulated" && right.kind === "emulated") return left.macro === right.macro;
  return left.kind === "builtin" && right.kind === "builtin" ? left.name === right.name : left === right;
}
