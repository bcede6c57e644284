// `#[exclude]` holds a pattern of Rust's `regex` crate.

import type { MacroContext } from "../../emulator.js";
import type { Setting } from "./options.js";
import { compileRegex } from "./regex.js";
import { Untranslatable } from "./regex-input.js";

/** Those of `paths` in which the pattern finds a match. */
export function excludedPaths(
  { text, span }: Setting,
  paths: readonly string[],
  context: MacroContext,
): string[] {
  try {
    const pattern = compileRegex(text, span, paths.join(""));
    return paths.filter((path) => pattern.test(path));
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    const message = `this \`#[exclude]\` cannot be evaluated (${error.construct}), so it is taken to exclude nothing`;
    context.gap(span, "unsupported-pattern", message, "write the pattern in a simpler form");
    return [];
  }
}
