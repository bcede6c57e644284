import type { Failure } from "../../build/questions.js";

/** A real macro or harness has given nothing, though the project may well compile. The place is a gap. */
export class NoOutput {
  readonly reason: "build-pending" | "build-failed";
  /** Completes a sentence whose subject is the macro or the harness. */
  readonly predicate: string;
  readonly remedy: string;

  /** Without a failure, the question is still pending. */
  constructor(failure: Failure | undefined) {
    this.reason = failure ? "build-failed" : "build-pending";
    this.predicate = failure?.failure ?? "has not been run yet";
    this.remedy = failure
      ? "Correct that and try again. `cargo test --no-run` shows whether cargo fails in the same way."
      : "Wait for the build to finish.";
  }
}
