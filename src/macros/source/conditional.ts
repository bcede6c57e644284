// Macros that write a test only for some of their uses. Reading their source cannot tell which.

import type { Package } from "../../cargo/model.js";
import { meetsRequirement } from "../../cargo/versions.js";
import { spell, type Tokens } from "../../tokens/token.js";

interface Conditional {
  /** The releases whose source was looked at, or that make fewer tests than those. */
  readonly releases: string;
  /** `options` is the text of the attribute's arguments. */
  mayMakeTests(options: string): boolean;
}

const BY_PACKAGE: ReadonlyMap<string, Conditional> = new Map([
  [
    "nutype_macros",
    {
      releases: "<0.8",
      // It tests that a lower bound is below the upper one, and that a default value is valid.
      mayMakeTests: (options) =>
        (/\b(?:greater\w*|\w*min\w*) =/.test(options) && /\b(?:less\w*|\w*max\w*) =/.test(options)) ||
        (/\bdefault =/.test(options) && /\bvalidate\b/.test(options)),
    },
  ],
]);

/** Whether this use of an attribute is known to make no test, though other uses of it do. */
export function isUseWithoutTests({ name, version }: Package, options: Tokens): boolean {
  const conditional = BY_PACKAGE.get(name);
  return (
    conditional !== undefined &&
    meetsRequirement(version, conditional.releases) &&
    !conditional.mayMakeTests(spell(options))
  );
}
