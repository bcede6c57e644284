// Invariant: nothing in this folder imports VS Code, so it is tested without it.

import type { Runnable } from "../../../../src/lsp/protocol.js";

export type Stream = "stdout" | "stderr";

export interface Verdict {
  readonly name: string;
  readonly state: "passed" | "failed" | "skipped";
  /** What a failed test printed. */
  readonly output?: string;
  readonly milliseconds?: number;
}

/** Understands what one test runner prints. */
export interface Reader {
  /** How far the runner has come. */
  readonly phase: "building" | "running" | "done";
  /** Cargo's arguments, with those that hold the runner to the format that is read here. */
  argumentsFor(args: Runnable["args"]): string[];
  /** Takes a line with no colours. A failure is held back, since its output or a retry is yet to come. */
  read(line: string, stream: Stream): Verdict | undefined;
  /** What was held back. */
  finish(): Verdict[];
}
