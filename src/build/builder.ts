import type { Answer, Question } from "./questions.js";

/** Runs the project's code. A host has one only if the user asked for `--build`. */
export interface Builder {
  /** The answer of an earlier run, if nothing that it depends on has changed. It starts no process. */
  recall(question: Question): Answer | undefined;
  /**
   * One answer for each question, in order. What goes wrong with one macro, script or harness is its `Failure`.
   * It rejects only when it is aborted, or with an `EverycaseError` when cargo cannot be used at all.
   */
  answer(questions: readonly Question[], watcher: BuildWatcher): Promise<Answer[]>;
  /** Files may have changed, so `recall` must look at them again. */
  refresh(): void;
  /** Removes temporary folders. `OUT_DIR` files may go with them. */
  dispose(): void;
}

export interface BuildWatcher {
  readonly onProgress?: (progress: BuildProgress) => void;
  readonly signal?: AbortSignal;
}

export interface BuildProgress {
  /** A `plan` says what is about to be built or run, and should stay in view. Each `step` replaces the last. */
  readonly kind: "plan" | "step";
  readonly message: string;
}
