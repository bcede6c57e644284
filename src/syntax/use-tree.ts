import { Cursor } from "../tokens/cursor.js";
import { type Ident, unsealed } from "../tokens/token.js";
import type { Item } from "./item.js";
import type { SimplePath } from "./simple-path.js";

/** One name, or one `*`, that a `use` item imports. */
export interface Import {
  /** For a glob, the path before the `*`. A final `self` is taken off. */
  readonly path: SimplePath;
  /** The name that it gets here; absent for a glob. */
  readonly name: Ident | undefined;
  /** Whether it was written `a::{self}`, which imports a module and nothing else of that name. */
  readonly moduleOnly: boolean;
}

export function readImports(item: Item): Import[] {
  const input = new Cursor(unsealed(item.tokens.slice(item.visibility.length + 1)), item.span);
  const imports: Import[] = [];
  readTree(input, { global: false, segments: [] }, imports);
  input.expect(";");
  return imports;
}

/** The crate that an `extern crate` item names, and the name that it gets. */
export function readExternCrate(item: Item): { readonly crate: Ident; readonly name: Ident } {
  const input = new Cursor(item.tokens.slice(item.visibility.length + 2), item.span);
  const crate = input.word();
  return { crate, name: input.eat("as") ? input.word() : crate };
}

function readTree(input: Cursor, prefix: SimplePath, imports: Import[]): void {
  const global = input.eat("::") !== undefined || prefix.global;
  const segments = [...prefix.segments];
  const path = { global, segments };
  do {
    const braces = input.eatGroup("{");
    if (braces) {
      new Cursor(unsealed(braces.tokens), braces.span).separated((inner) => readTree(inner, path, imports));
      return;
    }
    if (input.eat("*")) {
      imports.push({ path, name: undefined, moduleOnly: false });
      return;
    }
    segments.push(input.word());
  } while (input.eat("::"));
  const moduleOnly = segments.length > 1 && segments.at(-1)?.text === "self";
  if (moduleOnly) segments.pop();
  imports.push({ path, name: input.eat("as") ? input.word() : segments.at(-1), moduleOnly });
}
