import type { Predicate } from "../cfg/predicate.js";
import type { Node, Problem, Registration } from "../expand/model.js";
import type { Span } from "../tokens/span.js";

export interface Inventory {
  readonly tests: readonly FoundTest[];
  readonly problems: readonly Problem[];
  /** What a target's own harness printed for these very tests, and whether it ends with the counts. */
  readonly printed?: { readonly text: string | undefined; readonly hasSummary: boolean };
}

/** One entry of a listing. */
export interface FoundTest {
  /** As libtest prints it. */
  readonly name: string;
  readonly kind: "test" | "benchmark";
  /** False under an unknown attribute, which may remove or rename the test. Absent means certain. */
  readonly certain?: boolean;
  readonly ignored: boolean;
  /** The configurations that ignore it, where only some do. */
  readonly ignoredIf?: Predicate;
  readonly ignoreMessage?: string;
  readonly shouldPanic: boolean;
  /** Its own case: the attribute, the value, the fork arm or the macro call; else its name, or its fence. */
  readonly site: Span;
  /** Where libtest says it is. */
  readonly reported: Span;
  /** Every case that it belongs to, outermost first: in a matrix, a `#[case]` and a value of each list. */
  readonly cases: readonly Span[];
  /** The macros that made it, outermost first. */
  readonly origin: readonly string[];
  readonly condition: Predicate;
  /** The function, as `#[test]` saw it, or the documented item. */
  readonly node?: Node;
  readonly registration?: Registration;
}
