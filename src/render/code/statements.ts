// What a macro call leaves when it stands as a statement.

import { isBlockLike, parseStatements, type Statement } from "../../syntax/ast/index.js";
import { type Attribute, attributeTokens } from "../../syntax/attribute.js";
import { Cursor } from "../../tokens/cursor.js";
import { unshared } from "../../tokens/hygiene.js";
import { group, punct, type Site } from "../../tokens/quote.js";
import { is, type Tokens } from "../../tokens/token.js";

export interface CallStatement extends Site {
  readonly attributes: readonly Attribute[];
  /** Whether the call's value is that of its block. */
  readonly isValue: boolean;
  readonly hasSemicolon: boolean;
}

/** The output with the call's `;` and `cfg`s. rustc ignores a call's other attributes. */
export function asStatements(output: Tokens, call: CallStatement): Tokens {
  const statements = parseStatements(new Cursor(output, call.span));
  const cfgs = attributeTokens(call.attributes.filter(({ name }) => name === "cfg"));
  return statements.flatMap((statement, index) => {
    const isLast = index === statements.length - 1;
    const ended =
      isLast && lacksEnd(statement, call) ? [...statement.tokens, punct(call, ";")] : statement.tokens;
    if (cfgs.length === 0 || statement.kind === "empty") return ended;
    // On `a = b`, an attribute would belong to `a` alone.
    const inner = statement.kind === "sealed" ? statement.inner : statement;
    return [...cfgs.map(unshared), ...(inner.kind === "expression" ? [group(call, "{", ended)] : ended)];
  });
}

function lacksEnd(statement: Statement, { isValue, hasSemicolon }: CallStatement): boolean {
  if (statement.kind === "item" || is(statement.tokens.at(-1), ";") || isValue) return false;
  if (statement.kind === "sealed") return statement.inner.kind !== "item";
  return hasSemicolon || statement.kind !== "expression" || !isBlockLike(statement.expression);
}
