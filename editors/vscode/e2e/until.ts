import { setTimeout as sleep } from "node:timers/promises";

/** Milliseconds that anything may take on a slow and busy machine. */
export const PATIENCE = 180_000;
const PAUSE = 250;

/** Tries until `attempt` gives something. To throw counts as not yet, since the page changes under it. */
export async function until<T>(goal: string, attempt: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = performance.now() + PATIENCE;
  let cause: unknown;
  do {
    try {
      const value = await attempt();
      if (value) return value;
      cause = undefined;
    } catch (error) {
      cause = error;
    }
    await sleep(PAUSE);
  } while (performance.now() < deadline);
  throw new Error(`gave up waiting until ${goal}`, { cause });
}
