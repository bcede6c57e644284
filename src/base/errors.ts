/** The job cannot be done, for a reason that the user can act on. Front ends print it without a stack trace. */
export class EverycaseError extends Error {
  override readonly name: string = "EverycaseError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
