import { nested } from "../../syntax/ast/node.js";
import { Cursor } from "../../tokens/cursor.js";
import { type Group, type Tokens, withTokens } from "../../tokens/token.js";

/** The group with `rewrite` applied to its tokens. If none changes it is the same group, comments and all. */
export function rewritten(group: Group, rewrite: (tokens: Tokens) => Tokens): Group {
  const before = group.tokens;
  const after = nested(Cursor.inside(group), () => rewrite(before));
  const isSame = after.length === before.length && after.every((token, index) => token === before[index]);
  return isSame ? group : withTokens(group, after);
}
