// What names and attributes give away about tests, where no macro can be run to make sure.

import { is, isGroup, splitAt, type Tokens, unsealed } from "../../tokens/token.js";

const TEST_WORD = /^(?:test\w*|(?:rs|prop|g|n|data|doc|unit|dir)tests?|quickcheck)$/;

/** Whether a word of the name is `test` or the like: `db_test` and `TestCases`, but not `latest`. */
export function speaksOfTests(name: string): boolean {
  return name.split(/_|(?<=[a-z])(?=[A-Z])/).some((word) => TEST_WORD.test(word.toLowerCase()));
}

/** Judges what stands between an attribute's brackets by the last word of its path. */
export function isTestAttribute(meta: Tokens): boolean {
  const tokens = unsealed(meta);
  const end = tokens.findIndex((token) => token.kind === "group" || is(token, "="));
  const name = tokens[(end < 0 ? tokens.length : end) - 1];
  return name?.kind === "ident" && (name.text === "bench" || speaksOfTests(name.text));
}

/** The same, but it also looks at the attributes in a `cfg_attr`. */
export function mayBeTestAttribute(meta: Tokens): boolean {
  const [name, list] = unsealed(meta);
  if (!is(name, "cfg_attr") || !isGroup(list, "(")) return isTestAttribute(meta);
  return splitAt(list.tokens, ",").slice(1).some(mayBeTestAttribute);
}
