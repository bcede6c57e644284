// Questions about all configurations at once: can a condition hold, does one imply another, what makes one hold.

import { spellOption } from "./crate-cfgs.js";
import { type Diagram, Diagrams, FALSE, TooComplex, TRUE } from "./decision-diagram.js";
import { platformExcludes, platformImplies } from "./platform-facts.js";
import {
  ALWAYS,
  type CfgOption,
  type CfgSet,
  NEVER,
  not,
  optionsOf,
  type Predicate,
  substitute,
} from "./predicate.js";

/** What holds in every configuration of one crate. */
export interface Axioms {
  /** Options whose value is the same everywhere; `undefined` for the others. */
  readonly fixed: CfgSet;
  /** Whether turning the first feature on always turns the second on. */
  implies(feature: string, other: string): boolean;
  /** The condition under which a build script sets this option, in terms of options that it does not set. */
  definitionOf?(option: CfgOption): Predicate | undefined;
}

/** Only what rustc guarantees, such as that Linux is a Unix. */
export const NO_AXIOMS: Axioms = { fixed: () => undefined, implies: () => false };

const MOST_OPTIONS = 500;

/** A condition that is too complex to decide is taken to be possible. */
export function isSatisfiable(predicate: Predicate, axioms: Axioms): boolean {
  return reasonAbout(predicate, axioms, (space, open) => space.where(open, space.possible) !== FALSE) ?? true;
}

/** Whether `other` holds wherever `predicate` does. False if that is too complex to decide. */
export function implies(predicate: Predicate, other: Predicate, axioms: Axioms = NO_AXIOMS): boolean {
  return !isSatisfiable({ kind: "all", operands: [predicate, not(other)] }, axioms);
}

export interface Assignment {
  readonly cost: number;
  /** The options that matter, each with its value. Any other may have the value that costs nothing. */
  readonly values: readonly (readonly [CfgOption, boolean])[];
}

/** The cheapest way to make a condition hold, if one is found. Each option must have a value that costs nothing. */
export function cheapestAssignment(
  predicate: Predicate,
  axioms: Axioms,
  costOf: (option: CfgOption, isSet: boolean) => number,
): Assignment | undefined {
  return reasonAbout(predicate, axioms, (space, open) => {
    const optionAt = (variable: number): CfgOption => space.options[variable] as CfgOption;
    const choice = space.diagrams.cheapest(space.where(open, space.possible), (variable, isOn) =>
      costOf(optionAt(variable), isOn),
    );
    return (
      choice && { ...choice, values: choice.values.map(([variable, isOn]) => [optionAt(variable), isOn]) }
    );
  });
}

/** The predicate with each option that the axioms fix or define replaced. */
export function withoutFixed(predicate: Predicate, axioms: Axioms): Predicate {
  const fix = (option: CfgOption): Predicate => {
    const truth = axioms.fixed(option.name, option.value);
    return truth === undefined ? option : truth ? ALWAYS : NEVER;
  };
  return substitute(predicate, (option) => substitute(axioms.definitionOf?.(option) ?? option, fix));
}

/** Calls `reason` with the predicate's open part and the space of its options. `undefined` if that is too complex. */
export function reasonAbout<T>(
  predicate: Predicate,
  axioms: Axioms,
  reason: (space: Configurations, open: Predicate) => T,
): T | undefined {
  const open = withoutFixed(predicate, axioms);
  try {
    return reason(new Configurations(optionsOf(open), axioms), open);
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}

/** Sets of configurations, told apart by a few options. Each set is a decision diagram. */
export class Configurations {
  readonly diagrams = new Diagrams();
  readonly options: readonly CfgOption[];
  /** Those configurations that break no axiom. */
  readonly possible: Diagram = TRUE;
  readonly #known = new Map<Predicate, Diagram>();
  readonly #variables: ReadonlyMap<string, number>;

  constructor(options: readonly CfgOption[], axioms: Axioms) {
    const unique = new Map(options.map((option) => [spellOption(option.name, option.value), option]));
    if (unique.size > MOST_OPTIONS) throw new TooComplex();
    this.options = [...unique.values()];
    this.#variables = new Map([...unique.keys()].map((spelled, index) => [spelled, index]));
    const { diagrams } = this;
    for (const option of this.options.toReversed()) {
      let consequences = TRUE;
      for (const other of this.options.toReversed()) {
        const truth = other === option ? undefined : truthGiven(option, other, axioms);
        if (truth !== undefined) consequences = this.where(truth ? other : not(other), consequences);
      }
      this.possible = diagrams.and(this.possible, diagrams.or(this.#of(not(option)), consequences));
    }
  }

  /** Those configurations of `among` in which the predicate holds. */
  where(predicate: Predicate, among: Diagram): Diagram {
    return this.diagrams.and(among, this.#of(predicate));
  }

  #of(predicate: Predicate): Diagram {
    const { diagrams } = this;
    if (predicate.kind === "option") {
      return diagrams.variable(this.#variables.get(spellOption(predicate.name, predicate.value)) as number);
    }
    if (predicate.kind === "not") return diagrams.not(this.#of(predicate.operand));
    const isAll = predicate.kind === "all";
    const diagram =
      this.#known.get(predicate) ??
      predicate.operands.reduceRight(
        (rest, operand) => diagrams[isAll ? "and" : "or"](this.#of(operand), rest),
        isAll ? TRUE : FALSE,
      );
    this.#known.set(predicate, diagram);
    return diagram;
  }
}

/** What `other` must be wherever `option` is set. */
function truthGiven(option: CfgOption, other: CfgOption, axioms: Axioms): boolean | undefined {
  if (option.name === "feature" || other.name === "feature") {
    return (option.name === other.name && axioms.implies(option.value ?? "", other.value ?? "")) || undefined;
  }
  return platformImplies(option, other) || (platformExcludes(option, other) ? false : undefined);
}
