import { normalize } from "../base/paths.js";
import type { CrateExpansion, Node } from "../expand/model.js";
import type { SourceFile } from "../tokens/span.js";
import { applyEdits, type Edit } from "./edits.js";
import type { Rendered, RenderOptions } from "./model.js";
import { Renderer } from "./renderer.js";
import { isWritten } from "./selection.js";

/** The file with its test macros expanded and all else byte for byte, fit to take the file's place. */
export function renderFile(
  expansion: CrateExpansion,
  file: SourceFile,
  options: RenderOptions = {},
): Rendered {
  const renderer = new Renderer(expansion, options);
  // Each way to the file, such as `a/../x.rs`, gives it another path.
  const path = normalize(file.path);
  const copies = new Set([file, ...expansion.files.filter((other) => normalize(other.path) === path)]);
  const writtenIn = (build: CrateExpansion | undefined): Node[] =>
    (build?.modules ?? [])
      .flatMap(({ nodes }) => nodes)
      .filter(
        (node) =>
          isWritten(node) && copies.has(node.item.span.file) && build?.truthOf(node.condition) !== false,
      );
  const underTest = writtenIn(expansion);
  const items = new Set(underTest.map(({ item }) => item));
  // A file that several modules are read from has a node for each item in each of them.
  const readings = new Map<number, Node[]>();
  for (const node of [
    ...underTest,
    ...writtenIn(options.normalBuild).filter(({ item }) => !items.has(item)),
  ]) {
    const { start } = node.item.span;
    const nodes = readings.get(start) ?? [];
    readings.set(start, nodes);
    nodes.push(node);
  }
  const edits = [...readings.values()].flatMap((nodes) => agreedEdits(renderer, nodes));
  return { ...renderer.finish(applyEdits({ file, start: 0, end: file.text.length }, edits)), edits };
}

/** The edits for one written item, if they are the same wherever it is compiled. */
function agreedEdits(renderer: Renderer, readings: readonly Node[]): Edit[] {
  const [edits = [], ...others] = readings.map((node) => renderer.editsFor(node));
  const isSame = (other: readonly Edit[]): boolean =>
    other.length === edits.length && other.every(({ text }, index) => text === edits[index]?.text);
  if (others.every(isSame)) return edits;
  for (const { item } of readings) {
    renderer.notes.add(
      item.span,
      "this item is left as written: it expands differently in each module that this file serves",
    );
  }
  return [];
}
