import { Refusal } from "../tokens/refusal.js";

/** What `parse` gives, or `undefined` if the tokens are malformed or past a limit. They are printed anyway. */
export function unlessRefused<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
