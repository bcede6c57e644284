// Imports keep their order, which rustfmt would change and rustc shows.

import type { UseTree } from "../../syntax/ast/index.js";
import { layOutList, packed } from "../layout/list.js";
import { after, type Layout, type Room, reserving } from "../layout/room.js";

export function useTree(tree: UseTree): Layout {
  const start = tree.global ? "::" : "";
  const names = tree.prefix.map(({ text }) => text);
  return (room) => {
    if (tree.kind === "glob") return start + [...names, "*"].join("::");
    if (tree.kind === "name")
      return start + names.join("::") + (tree.rename ? ` as ${tree.rename.text}` : "");
    const head = start + [...names, ""].join("::");
    const isNested = tree.trees.some(({ kind }) => kind === "list");
    const rest = reserving(after(room, head), 1);
    const list = {
      open: "{",
      close: "}",
      elements: tree.trees.map(useTree),
      arrange: isNested ? byPath : packed,
    };
    return head + layOutList(list, isNested ? { ...rest, width: 0 } : rest);
  };
}

/** Among nested lists, each longer path has its own line, and plain names share theirs. */
function byPath(texts: readonly string[], room: Room): string[][] {
  const runs: string[][] = [];
  for (const [index, text] of texts.entries()) {
    if (index === 0 || text.includes("::") || texts[index - 1]?.includes("::")) runs.push([]);
    runs.at(-1)?.push(text);
  }
  return runs.flatMap((run) => packed(run, room));
}
