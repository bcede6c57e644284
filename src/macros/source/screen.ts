// A quick look at all the files of a crate. Most hold no sign at all, and then nothing has to be followed.

import type { FileSource } from "../../base/files/source.js";
import { FileError, readText } from "../../base/files/text.js";
import { rustFilesIn } from "../../base/files/walk.js";
import { dirname } from "../../base/paths.js";
import type { Crate } from "../../cargo/model.js";
import type { Item } from "../../syntax/item.js";
import { readItems } from "../../syntax/read-items.js";
import { lexFile } from "../../tokens/lexer.js";
import { SourceFile, textOf } from "../../tokens/span.js";
import { spanOf, spell } from "../../tokens/token.js";
import { OutputText } from "./output-text.js";
import { type Concern, findSign, MAY_HOLD_SIGN } from "./signs.js";

/** Code can also come from outside the crate's folder. */
const OTHER_FILE = /#\[path\s*=\s*"\.\.|(?<!doc = )\binclude(?:_str)?!/;

/** It may say yes in vain. */
export function mayHoldSigns(files: FileSource, crate: Crate, concern: Concern): boolean {
  return rustFilesIn(files, dirname(crate.target.path)).some((path) => {
    const text = textOrNothing(files, path);
    if (!MAY_HOLD_SIGN[concern].test(text)) return false;
    const file = new SourceFile(path, text);
    const { items } = readItems(lexFile(file, crate.target.edition), { file, start: 0, end: text.length });
    return items.some((item) => itemMayHoldSigns(item, concern));
  });
}

/** A file that cannot be read is reported if the crate turns out to need it. */
export function textOrNothing(files: FileSource, path: string): string {
  try {
    return readText(files, path) ?? "";
  } catch (error) {
    if (error instanceof FileError) return "";
    throw error;
  }
}

function itemMayHoldSigns({ attributes, tokens, span, kind }: Item, concern: Concern): boolean {
  if (
    attributes.some(({ name, meta }) => name === "test" || (name === "cfg" && spell(meta) === "cfg (test)"))
  )
    return false;
  if (kind === "mod" && OTHER_FILE.test(textOf(span))) return true;
  const text = textOf(spanOf(tokens) ?? span);
  if (!MAY_HOLD_SIGN[concern].test(text)) return false;
  return OTHER_FILE.test(text) || findSign(new OutputText(tokens), concern, true) !== undefined;
}
