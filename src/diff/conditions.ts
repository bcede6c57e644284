// Compares the `cfg` conditions that listings of all configurations give their tests.

import { cached } from "../base/lazy.js";
import { parseCondition } from "../cfg/condition-text.js";
import { ALWAYS, allOf, anyOf, NEVER, type Predicate } from "../cfg/predicate.js";
import { type Axioms, implies, NO_AXIOMS } from "../cfg/satisfiable.js";
import type { DiffTest } from "./model.js";

/** What is true in every build of a package today, such as that one feature turns on another. */
export type AxiomsOf = (packageName: string) => Axioms | undefined;

export class Conditions {
  readonly #parsed = new Map<string, Predicate>();

  constructor(private readonly axiomsOf: AxiomsOf) {}

  /** Whether every configuration that has `test` has one of `others`. */
  isCovered(test: DiffTest, others: readonly DiffTest[]): boolean {
    if (others.some(({ condition }) => condition === undefined || condition === test.condition)) return true;
    return this.#implies(test, this.#existence(test), anyOf(others.map((other) => this.#existence(other))));
  }

  /** Whether some configuration has both tests, and ignores `ignored` but not `run`. */
  isIgnoredUnlike(ignored: DiffTest, run: DiffTest): boolean {
    if (ignored.ignoredIf === undefined && run.ignoredIf === undefined)
      return ignored.ignored && !run.ignored;
    const where = allOf([this.#existence(ignored), this.#existence(run), this.#ignoring(ignored)]);
    return !this.#implies(ignored, where, this.#ignoring(run));
  }

  #existence({ condition }: DiffTest): Predicate {
    return condition === undefined ? ALWAYS : this.#parse(condition);
  }

  #ignoring({ ignored, ignoredIf }: DiffTest): Predicate {
    if (ignoredIf !== undefined) return this.#parse(ignoredIf);
    return ignored ? ALWAYS : NEVER;
  }

  #parse(text: string): Predicate {
    return cached(this.#parsed, text, () => parseCondition(text));
  }

  /** A feature that is gone could once be turned on, so no option counts as fixed. */
  #implies(test: DiffTest, predicate: Predicate, other: Predicate): boolean {
    return implies(predicate, other, {
      ...NO_AXIOMS,
      ...this.axiomsOf(test.package),
      fixed: NO_AXIOMS.fixed,
    });
  }
}
