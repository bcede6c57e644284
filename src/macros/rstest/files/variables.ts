import { lazy } from "../../../base/lazy.js";
import { Refusal } from "../../../tokens/refusal.js";
import type { MacroContext } from "../../emulator.js";
import type { Setting } from "./options.js";

// A name without braces needs two characters, so `$X` stays as it is.
const BARE = /\$([A-Za-z_]\w+)/g;
const BARE_OR_BRACED = /\$([A-Za-z_]\w+)|\$\{([^}]+)\}/g;
const bracedParts = lazy(() => /^([\p{Alphabetic}\p{N}_]*)(?::-(.*))?$/su);

/** Replaces `$NAME`, `${NAME}` and `${NAME:-default}`. */
export function replaceVariables(
  { text, span }: Setting,
  env: MacroContext["env"],
  allowsMissing: boolean,
): string {
  const lookUp = (variable: string): string => {
    const [, name, fallback] = bracedParts().exec(variable) ?? [];
    if (name === undefined)
      throw new Refusal(span, `\`${variable}\` is not the name of an environment variable`);
    const value = Object.hasOwn(env, name) ? env[name] : undefined;
    const replacement = value || (fallback ?? value);
    if (replacement !== undefined || allowsMissing) return replacement ?? "";
    throw new Refusal(span, `the environment variable \`${name}\` is not set`);
  };
  // Past the last `}`, each `${` would search to the end in vain.
  const end = text.lastIndexOf("}") + 1;
  return (
    text
      .slice(0, end)
      .replace(BARE_OR_BRACED, (_, bare?: string, braced?: string) => lookUp(bare ?? braced ?? "")) +
    text.slice(end).replace(BARE, (_, bare: string) => lookUp(bare))
  );
}
