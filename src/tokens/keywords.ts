import type { Edition } from "./span.js";
import { type Ident, nameOf } from "./token.js";

const ALWAYS =
  "_ Self abstract as become box break const continue crate do else enum extern false final fn for if impl in " +
  "let loop macro match mod move mut override priv pub ref return self static struct super trait true type " +
  "typeof unsafe unsized use virtual where while yield";

const RESERVED_SINCE: ReadonlyMap<string, Edition> = new Map<string, Edition>([
  ...ALWAYS.split(" ").map((word): [string, Edition] => [word, 2015]),
  ["async", 2018],
  ["await", 2018],
  ["dyn", 2018],
  ["try", 2018],
  ["gen", 2024],
]);

/** Whether the word cannot be a name without `r#`. */
export function isKeyword(word: string, edition: Edition): boolean {
  return (RESERVED_SINCE.get(word) ?? Number.POSITIVE_INFINITY) <= edition;
}

/** A name as rustc prints it: with `r#` exactly when it is a keyword where it was written. */
export function displayName(ident: Ident): string {
  const name = nameOf(ident);
  return name !== "_" && isKeyword(name, ident.edition) ? `r#${name}` : name;
}
