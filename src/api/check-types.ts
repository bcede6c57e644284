// The public shapes of `check`. Users depend on every name here.

import type { ReportFormat, ReportSource } from "../reports/model.js";
import type { FileOptions, Gap, Place, TargetListing } from "./types.js";

export type { ReportSource };

export interface CheckOptions extends FileOptions {
  /** Reports of real test runs: the path of a file or of a folder, or the contents. `never-run` then goes by these. */
  readonly ran?: readonly (string | ReportSource)[];
}

export interface CheckReport {
  readonly version: 1;
  /** In the order of their places. */
  readonly findings: readonly Finding[];
  /** The places whose tests could not be checked. */
  readonly gaps: readonly Gap[];
  /** The rules that did not judge all of the project. Absent if there are none. */
  readonly switchedOff?: readonly SwitchedOffRule[];
  /** The members of the workspace that the options do not select. Absent if there are none. */
  readonly membersLeftOut?: readonly string[];
  /** Present with the option `ran`. */
  readonly ran?: RanSummary;
}

/** The place is that of the cause. */
export interface SwitchedOffRule extends Partial<Place> {
  readonly rule: string;
  readonly reason: string;
  /** The part of the project that is not judged, in words. Absent if that is all of it. */
  readonly scope?: string;
}

/** The place is that of the test or the file that is lost. The end is exclusive. */
export interface Finding extends Place {
  readonly rule: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly help: string;
  /** The `cfg` under which the finding holds, unless it always does. The message names it too. */
  readonly condition?: string;
  readonly endLine: number;
  readonly endColumn: number;
  /** The cause, where it lies elsewhere. */
  readonly notes: readonly (Partial<Place> & { readonly message: string })[];
}

export interface RanSummary {
  readonly packages: readonly (RanCounts & { readonly name: string })[];
  readonly total: RanCounts;
  readonly ranNowhere: readonly RanTest[];
  readonly unknown: readonly RanTest[];
  /** Results that fit several tests, and so count for each of them. */
  readonly namesakes: readonly {
    readonly name: string;
    readonly report: string;
    readonly tests: readonly RanTest[];
  }[];
  /** Reported tests that the source lacks. With the cause `gap`, their target has a gap that may hold them. */
  readonly notInSource: readonly (Partial<RanTarget> & {
    readonly name: string;
    readonly report: string;
    readonly cause: "stale" | "gap";
  })[];
  readonly reports: readonly {
    readonly file: string;
    readonly formats: readonly ReportFormat[];
    readonly results: number;
    readonly truncated: boolean;
  }[];
  /** The files in the given folders that show no run of tests. */
  readonly otherFiles: readonly string[];
}

/** `tests` is the sum of the other three. */
export interface RanCounts {
  readonly tests: number;
  readonly ran: number;
  readonly ranNowhere: number;
  /** They may have run under another name, or in a run that does not name its tests. */
  readonly unknown: number;
}

export interface RanTarget {
  readonly package: string;
  readonly kind: TargetListing["kind"];
  readonly target: string;
}

export interface RanTest extends RanTarget, Place {
  readonly name: string;
  readonly ignored: boolean;
  /** The `cfg` under which it exists, unless it always does. */
  readonly condition?: string;
}
