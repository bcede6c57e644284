import type { CrateExpansion, Node } from "../expand/model.js";
import type { SourceFile } from "../tokens/span.js";
import type { Rendered, RenderOptions } from "./model.js";
import { applyEdits, Renderer } from "./renderer.js";
import { isWritten } from "./selection.js";

/** The file with its test macros expanded and all else byte for byte, fit to take the file's place. */
export function renderFile(
  expansion: CrateExpansion,
  file: SourceFile,
  options: RenderOptions = {},
): Rendered {
  const renderer = new Renderer(expansion, options);
  const isHere = (node: Node): boolean => isWritten(node) && node.item.span.file.path === file.path;
  const edits = expansion.modules
    .flatMap(({ nodes }) => nodes.filter(isHere))
    .flatMap((node) => renderer.editsFor(node));
  return renderer.finish(applyEdits({ file, start: 0, end: file.text.length }, edits));
}
