// What `verify` compares, and what it needs of the host.

/** Starts the real cargo in the project, as the user would. */
export interface RealCargo {
  /** The version of the runtime that we run on, for a bug report. */
  readonly runtime: string;
  /** Such as `cargo 1.95.0 (f2d3ce0bd 2026-03-21)`. */
  release(): string;
  /** With `-dirty` if tracked files have changed. */
  commitOf(folder: string): string | null;
  /** Gives the lines of both output streams in the order in which they were written. True if cargo succeeded. */
  run(args: readonly string[], onLine: (line: string) => void, signal?: AbortSignal): Promise<boolean>;
  /** Removes a test binary, so that cargo builds it again. */
  discard(executable: string): void;
}

export interface Entry {
  readonly name: string;
  readonly kind: "test" | "benchmark";
}

export interface TargetIdentity {
  readonly package: string;
  readonly kind: "lib" | "bin" | "test" | "bench" | "example" | "doc";
  readonly name: string;
}

/** A target as cargo lists it. */
export interface RealTarget extends TargetIdentity {
  readonly tests: Entry[];
  /** What it wrote besides its entries. */
  readonly output: string[];
  /** Its binary, if cargo took that for up to date and did not build it. */
  readonly reused?: string;
}

/** A target as everycase lists it. */
export interface OwnTarget extends TargetIdentity {
  readonly harness: boolean;
  readonly tests: readonly Entry[];
  readonly gaps: readonly unknown[];
  /** False for doctests of edition 2024, which rustdoc splits by what compiles. */
  readonly isOrdered: boolean;
}
