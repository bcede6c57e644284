// `#[exclude]` holds a pattern of Rust's `regex` crate.

import { compileRegex } from "../../../base/regex/compile.js";
import { InvalidRegex, Untranslatable } from "../../../base/regex/input.js";
import { Refusal } from "../../../tokens/refusal.js";
import type { MacroContext } from "../../emulator.js";
import type { Setting } from "./options.js";

/** Those of `paths` in which the pattern finds a match. */
export function excludedPaths(
  { text, span }: Setting,
  paths: readonly string[],
  context: MacroContext,
): string[] {
  try {
    const pattern = compileRegex(text, paths.join(""));
    return paths.filter((path) => pattern.test(path));
  } catch (error) {
    if (error instanceof InvalidRegex) throw new Refusal(span, error.message);
    if (!(error instanceof Untranslatable)) throw error;
    const message = `this \`#[exclude]\` cannot be evaluated (${error.construct}), so it is taken to exclude nothing`;
    context.gap(span, "unsupported-pattern", message, "write the pattern in a simpler form");
    return [];
  }
}
