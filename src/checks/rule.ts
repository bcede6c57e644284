import type { Analysis } from "../analysis/analysis.js";
import type { Package } from "../cargo/model.js";
import type { Span } from "../tokens/span.js";
import type { Runs } from "../workflows/runs.js";
import type { CheckedCrate } from "./checked-crate.js";

export type Severity = "error" | "warning";

export interface Rule {
  /** Also the name of its file and of its section in docs/checks.md. */
  readonly name: string;
  readonly severity: Severity;
  readonly summary: string;
  /** It cannot judge from the crates of one file alone, so the editor does not run it on each keystroke. */
  readonly needsWholeProject?: boolean;
  run(context: CheckContext): Iterable<Report>;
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
