/** What the comparison needs of a listing. One that was saved long ago may have no more than this. */
export interface Snapshot {
  readonly targets: readonly {
    readonly package: string;
    readonly kind: string;
    readonly name: string;
    readonly tests: readonly SnapshotTest[];
  }[];
}

export interface SnapshotTest {
  readonly name: string;
  readonly ignored: boolean;
  readonly file: string;
  readonly line: number;
  readonly fingerprint?: string;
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
}
