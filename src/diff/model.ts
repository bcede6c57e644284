/** What the comparison needs of a listing. One that was saved long ago may have no more than this. */
export interface Snapshot {
  readonly targets: readonly {
    readonly package: string;
    readonly kind: string;
    readonly name: string;
    readonly triple?: string;
    readonly tests: readonly SnapshotTest[];
  }[];
}

export interface SnapshotTest {
  readonly name: string;
  readonly ignored: boolean;
  readonly file: string;
  readonly line: number;
  readonly fingerprint?: string;
  readonly codeHash?: string;
  readonly condition?: string;
  readonly ignoredIf?: string;
}

/** A test on one side of a comparison. */
export interface DiffTest {
  readonly package: string;
  /** The kind of its target. */
  readonly kind: string;
  readonly target: string;
  readonly name: string;
  readonly ignored: boolean;
  readonly file: string;
  readonly line: number;
  /** The platform, if several were asked for. */
  readonly triple?: string;
  /** Under `allCfgs`: what `cfg(..)` must hold for it to exist, unless it always does. */
  readonly condition?: string;
  /** Under `allCfgs`: the condition under which it is ignored, if only some configurations ignore it. */
  readonly ignoredIf?: string;
}

export interface TestChange {
  readonly before: DiffTest;
  readonly after: DiffTest;
}

export interface Changes {
  readonly added: readonly DiffTest[];
  readonly removed: readonly DiffTest[];
  /** The same code and cases under another name. */
  readonly renamed: readonly TestChange[];
  /** The same function in another module, file or target. */
  readonly moved: readonly TestChange[];
  readonly ignored: readonly TestChange[];
  readonly unignored: readonly TestChange[];
  /** Only the case's number, or the doctest's line, differs. */
  readonly renumbered: readonly TestChange[];
  /** Another body or case under the same name. */
  readonly edited: readonly TestChange[];
  /** Under `allCfgs`: some configuration that had the test no longer has it. */
  readonly narrowed: readonly TestChange[];
}

/** A changed file with tests that the flags left out. */
export interface NotCompared {
  readonly file: string;
  /** How many, on the side that has more. */
  readonly tests: number;
  /** The flags that would compare them. */
  readonly flags: readonly string[];
}
