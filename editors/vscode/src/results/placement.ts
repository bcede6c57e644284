// Where the editor shows why a test failed.

import type { Test } from "../../../../src/lsp/protocol.js";
import type { Message } from "./messages.js";

export interface Placement {
  /** Whether to show it on the test's own line, and whether to show it where it happened. */
  readonly isOnCase: boolean;
  readonly isAtPanic: boolean;
  readonly expected?: string;
  readonly actual?: string;
}

/**
 * All the cases of a function fail in the same place, so only a message on the case tells which one did.
 * `isInAttribute`: rustc gives a function's first attribute as the place of every assertion that a macro wrote.
 */
export function placementOf({ place, sides }: Message, test: Test, isInAttribute: boolean): Placement {
  // People write the expected value last, and test-case writes it first.
  const [expected, actual] = isInAttribute ? [sides?.left, sides?.right] : [sides?.right, sides?.left];
  return {
    isOnCase: !place || isInAttribute || test.segments !== undefined,
    isAtPanic: place !== undefined && !isInAttribute,
    expected,
    actual,
  };
}
