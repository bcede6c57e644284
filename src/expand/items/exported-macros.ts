// `#[macro_export]` puts a macro at the crate root from any file. A search of the text finds which file.

import { dirname } from "../../base/paths.js";
import { matchEnd } from "../../tokens/characters.js";
import type { Expander } from "../expander.js";

const AFTER_KEYWORD = /(?<=(?:macro_rules\s*!|fn)\s*(?:r#)?)/y;
const END_OF_WORD = /(?!\w)/y;

/** Expands the modules on the way to each file that may export a macro of this name. */
export function openExporters(expander: Expander, name: string): void {
  // The folder of a lone file may be anything, such as a home folder, so it is not searched.
  if (expander.options.standalone) return;
  const { files, reads } = expander.session.exportingFiles(dirname(expander.crate.target.path));
  expander.reads.include(reads);
  for (const file of files) if (mayDefine(file.text, name)) expander.openTowards(file.path);
}

/** No pattern is made for the name, since V8 aborts if it has to compile one when the stack is nearly full. */
function mayDefine(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (matchEnd(AFTER_KEYWORD, text, at) >= 0 && matchEnd(END_OF_WORD, text, at + name.length) >= 0)
      return true;
  }
  return false;
}
