/** The job cannot be done, for a reason that the user can act on. Front ends print it without a stack trace. */
export class EverycaseError extends Error {
  override readonly name: string = "EverycaseError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The result of `work`, or `undefined` if it fails because of its input. */
export function unlessUserError<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof EverycaseError) return undefined;
    throw error;
  }
}
