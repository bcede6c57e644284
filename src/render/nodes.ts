import type { CrateExpansion, Module, Node } from "../expand/model.js";
import { deeper } from "../print/layout/room.js";
import { indentationAt, reindent } from "../print/source-text.js";
import { codeStart } from "../tokens/characters.js";
import type { SourceFile } from "../tokens/span.js";
import { applyEdits, type Edit } from "./edits.js";
import type { Rendered, RenderOptions } from "./model.js";
import { Renderer } from "./renderer.js";
import { isWritten, oneForEachItem } from "./selection.js";

/** Just these items, unindented. A module comes with its contents, also from a file of its own. */
export function renderNodes(
  expansion: CrateExpansion,
  nodes: readonly Node[],
  options: RenderOptions = {},
): Rendered {
  const renderer = new Renderer(expansion, options);
  return renderer.finish(
    oneForEachItem(nodes)
      .map((node) => `${nodeText(renderer, node)}\n`)
      .join("\n"),
  );
}

export function nodeText(renderer: Renderer, node: Node): string {
  if (!isWritten(node)) {
    const code = renderer.expanded(node) ?? "";
    const { child } = node;
    return child?.file ? code.slice(0, -1) + fileBody(renderer, child, child.file, "") : code;
  }
  const { span } = node.item;
  return reindent(applyEdits(span, editsWithin(renderer, node)), indentationAt(span.file, span.start), "");
}

function editsWithin(renderer: Renderer, node: Node): Edit[] {
  const edits = renderer.editsFor(node);
  const { item } = node;
  const child = node.child ?? renderer.inNormalBuild(node)?.child;
  if (edits.length > 0 || !child) return edits;
  if (!child.file) return editsOfModule(renderer, child);
  const text = fileBody(renderer, child, child.file, indentationAt(item.span.file, item.span.start));
  return [{ span: { ...item.span, start: item.span.end - 1 }, text }];
}

function editsOfModule(renderer: Renderer, { nodes }: Module): Edit[] {
  return nodes.filter(({ producer }) => !producer).flatMap((node) => editsWithin(renderer, node));
}

/** What stands for the `;` of `mod name;`. */
function fileBody(renderer: Renderer, module: Module, file: SourceFile, indent: string): string {
  const span = { file, start: codeStart(file.text), end: file.text.length };
  const contents = applyEdits(span, editsOfModule(renderer, module)).trim();
  return contents === "" ? " {}" : ` {${reindent(`\n${contents}`, "", deeper(indent))}\n${indent}}`;
}
