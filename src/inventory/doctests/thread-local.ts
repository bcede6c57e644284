// `thread_local!`, the one macro of the standard library that makes items from documented input.

import { type Attribute, attributeOf, readAttributes } from "../../syntax/attribute.js";
import { type MacroCallItem, readVisibility } from "../../syntax/item.js";
import { Cursor } from "../../tokens/cursor.js";
import { type Ident, splitAt } from "../../tokens/token.js";

interface ThreadLocal {
  readonly name: Ident;
  readonly attributes: readonly Attribute[];
}

export function threadLocalsOf({ input }: MacroCallItem): ThreadLocal[] {
  return splitAt(input.tokens, ";").flatMap((declaration) => {
    const cursor = new Cursor(declaration, input.span);
    // The macro writes each attribute anew, so it has the edition of the standard library.
    const attributes = readAttributes(cursor).map(({ span, meta }) =>
      attributeOf({ span, edition: 2024 }, meta),
    );
    readVisibility(cursor);
    return cursor.eat("static") ? { name: cursor.ident(), attributes } : [];
  });
}
