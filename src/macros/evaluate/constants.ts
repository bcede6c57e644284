import { type Expression, parseItemSyntax } from "../../syntax/ast/index.js";
import type { Item } from "../../syntax/item.js";
import { Cursor } from "../../tokens/cursor.js";
import type { Constants } from "../emulator.js";

/**
 * The expression that gives `start` its value, found by looking through `&`, parentheses and the names of
 * constants. It comes with the scope in which its own paths are to be looked up.
 */
export function followConstants(
  start: Expression,
  constants: Constants,
): { readonly expression: Expression; readonly scope: Constants } {
  const visited = new Set<Item>();
  let [expression, scope] = [start, constants];
  for (;;) {
    if (expression.kind === "sealed" || expression.kind === "paren") expression = expression.inner;
    else if (expression.kind === "reference") expression = expression.operand;
    else if (expression.kind === "path") {
      const { global, segments } = expression.path;
      const found = scope.find({ global, segments: segments.map(({ name }) => name) });
      const value = found && !visited.has(found.item) ? valueOfConstant(found.item) : undefined;
      if (!found || !value) return { expression, scope };
      visited.add(found.item);
      [expression, scope] = [value, found.scope];
    } else return { expression, scope };
  }
}

function valueOfConstant({ tokens, span }: Item): Expression | undefined {
  const syntax = new Cursor(tokens, span).attempt(parseItemSyntax);
  return syntax?.kind === "const" || syntax?.kind === "static" ? syntax.value : undefined;
}
