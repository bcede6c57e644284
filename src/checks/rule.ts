import type { Analysis } from "../analysis/analysis.js";
import type { Package } from "../cargo/model.js";
import type { Span } from "../tokens/span.js";
import type { Runs } from "../workflows/runs.js";
import type { CheckedCrate } from "./checked-crate.js";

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
  /** What the test commands of the workflows select, worked out on first use. */
  runs(): Runs;
}

export interface Report {
  /** The test or file that is lost. */
  readonly span: Span;
  /** Whose metadata sets the level. Without one, only the workspace's does. */
  readonly package: Package | undefined;
  readonly message: string;
  /** A level below the rule's own, for a lesser kind of finding. A level that the project sets overrides both. */
  readonly atMost?: "warning";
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
