import { EverycaseError } from "../../base/errors.js";

/** One project that cannot be read must not cost the others their answer. */
export function unlessUnreadable<T>(work: () => readonly T[], reasons?: Set<string>): readonly T[] {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof EverycaseError)) throw error;
    reasons?.add(error.message);
    return [];
  }
}
