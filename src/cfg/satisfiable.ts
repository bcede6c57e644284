// Whether any configuration at all makes a condition true.

import {
  type CfgOption,
  type CfgSet,
  evaluate,
  optionsOf,
  type Predicate,
  spellPredicate,
} from "./predicate.js";

/** What holds in every configuration of one crate. */
export interface Axioms {
  /** Options whose value is the same everywhere; `undefined` for the others. */
  readonly fixed: CfgSet;
  /** Whether turning the first feature on always turns the second on. */
  implies(feature: string, other: string): boolean;
}

const SINGLE_VALUED: ReadonlySet<string> = new Set([
  "panic",
  "target_abi",
  "target_arch",
  "target_endian",
  "target_env",
  "target_os",
  "target_pointer_width",
  "target_vendor",
]);
const UNIX_SYSTEMS: ReadonlySet<string> = new Set(
  "aix android dragonfly freebsd fuchsia haiku illumos ios linux macos netbsd openbsd solaris".split(" "),
);
/** A search that takes more steps than this is given up, and the condition is taken to be possible. */
const MOST_STEPS = 20_000;

export function isSatisfiable(predicate: Predicate, axioms: Axioms): boolean {
  const options = [
    ...new Map(optionsOf(predicate).map((option) => [spellPredicate(option), option])).values(),
  ];
  const open = options.filter(({ name, value }) => axioms.fixed(name, value) === undefined);
  const chosen = new Map<CfgOption, boolean>();
  const cfg: CfgSet = (name, value) => {
    const option = open.find((each) => each.name === name && each.value === value);
    return option ? chosen.get(option) : axioms.fixed(name, value);
  };
  let steps = 0;
  const search = (index: number): boolean => {
    const truth = evaluate(predicate, cfg);
    const option = open[index];
    if (truth !== undefined || !option || ++steps > MOST_STEPS) return truth !== false;
    return [true, false].some((isSet) => {
      if (!isConsistent(option, isSet, chosen, axioms)) return false;
      chosen.set(option, isSet);
      const isFound = search(index + 1);
      chosen.delete(option);
      return isFound;
    });
  };
  return search(0);
}

function isConsistent(
  option: CfgOption,
  isSet: boolean,
  chosen: ReadonlyMap<CfgOption, boolean>,
  axioms: Axioms,
): boolean {
  return [...chosen].every(([other, isOtherSet]) => {
    if (isSet && isOtherSet) return !excludes(option, other) && !excludes(other, option);
    if (isSet) return !implies(option, other, axioms);
    return !isOtherSet || !implies(other, option, axioms);
  });
}

function excludes(option: CfgOption, other: CfgOption): boolean {
  if (option.name === other.name && SINGLE_VALUED.has(option.name)) return true;
  return (
    familyOf(option) === "windows" &&
    (familyOf(other) === "unix" || (other.name === "target_os" && other.value !== "windows"))
  );
}

function implies(option: CfgOption, other: CfgOption, axioms: Axioms): boolean {
  if (option.name === "feature" && other.name === "feature")
    return axioms.implies(option.value ?? "", other.value ?? "");
  return other.name !== "target_os" && familyOf(other) !== undefined && familyOf(option) === familyOf(other);
}

function familyOf({ name, value }: CfgOption): "unix" | "windows" | undefined {
  const word = name === "target_family" || name === "target_os" ? value : value === undefined && name;
  if (word === "windows") return "windows";
  return word === "unix" || (name === "target_os" && UNIX_SYSTEMS.has(value ?? "")) ? "unix" : undefined;
}
