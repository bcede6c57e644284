import type { Analysis } from "../analysis/analysis.js";
import type { Crate, Package } from "../cargo/model.js";
import type { Predicate } from "../cfg/predicate.js";
import type { Inventory } from "../inventory/model.js";
import type { Span } from "../tokens/span.js";
import type { Runs } from "../workflows/runs.js";
import type { CheckedCrate } from "./checked-crate.js";
import type { Evidence } from "./ran/evidence.js";

export type Severity = "error" | "warning";

export type Level = Severity | "allow";

export interface Rule {
  /** Also the name of its file and of its section in the manual. */
  readonly name: string;
  /** Its level unless the project sets another. With `allow` it is off. */
  readonly severity: Level;
  readonly summary: string;
  /** It cannot judge from the crates of one file alone, so the editor does not run it on each keystroke. */
  readonly needsWholeProject?: boolean;
  /** It has nothing to judge without `--ran`. */
  readonly needsReports?: boolean;
  run(context: CheckContext): Iterable<Report>;
  /** What keeps the rule from judging this project, or a part of it. The summary says so. */
  silences?(context: CheckContext): Iterable<Silence>;
}

export interface Silence {
  /** Such as "`cargo xtask` may run tests". */
  readonly reason: string;
  readonly span?: Span;
  /** Such as "for `foo` and 2 more packages". Without it the rule is wholly off. */
  readonly scope?: string;
}

export interface CheckContext {
  readonly analysis: Analysis;
  /** The crates to report on: every target of the selected packages, with all `cfg` branches expanded. */
  readonly crates: readonly CheckedCrate[];
  /** The same for any member of the workspace, made on first use. */
  cratesOf(pkg: Package): readonly CheckedCrate[];
  /** The doctests that a member has under any `cfg`, if its library can have any. */
  doctestsOf(pkg: Package): (Inventory & { readonly crate: Crate }) | undefined;
  /** What the test commands of the workflows select, worked out on first use. */
  runs(): Runs;
  /** What the reports of `--ran` show. */
  readonly evidence?: Evidence;
}

export interface Report {
  /** The test or file that is lost. */
  readonly span: Span;
  /** Whose metadata sets the level. Without one, only the workspace's does. */
  readonly package: Package | undefined;
  readonly message: string;
  /** Where the finding holds, if not in every build. It is added to the message. See `holdsIn`. */
  readonly condition?: Predicate;
  /** For what may be on purpose, in a rule that is otherwise an error. */
  readonly atMost?: "warning";
  /** Of a rule's findings at one place only the first is kept, unless they differ in this. */
  readonly variant?: string;
  /** How to fix it. */
  readonly help: string;
  /** The cause, where it lies elsewhere. */
  readonly notes?: readonly { readonly message: string; readonly span?: Span }[];
  /** Only where the fix is certain. */
  readonly fix?: Fix;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly span: Span; readonly text: string }[];
}
