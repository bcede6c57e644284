// What the corpus scripts share: a few jobs at a time, and failures that are reported without ending the rest.

import { availableParallelism } from "node:os";
import { EverycaseError } from "../../src/base/errors.js";

export async function runScript(main: () => Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    console.error(`error: ${describeError(error)}`);
    process.exitCode = 2;
  }
}

/** Does a job for each item, one to a core. A job gives its problems, and this gives how many jobs had any. */
export async function checkEach<T extends { readonly name: string }>(
  items: readonly T[],
  job: (item: T) => Promise<readonly string[]>,
): Promise<number> {
  const queue = items.values();
  let failed = 0;
  const worker = async (): Promise<void> => {
    for (const item of queue) {
      const problems = await job(item).catch((error) => [describeError(error)]);
      if (problems.length === 0) continue;
      console.log(`FAIL ${item.name}\n${indent(problems.join("\n"))}`);
      failed++;
      process.exitCode = 1;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return failed;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isExpected = error instanceof EverycaseError || "code" in error;
  return isExpected ? error.message : (error.stack ?? error.message);
}
