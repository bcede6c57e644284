import { isGroup, nameOf, unsealed } from "../../tokens/token.js";
import type { Binding, ModuleState } from "../tree.js";

/** Whether a glob in `importer` picks the name up. Without an importer the name is asked for, so it counts. */
export function isVisible({ node }: Binding, importer: ModuleState | undefined): boolean {
  if (!importer || node.item.kind === "macro-rules") return true;
  const [keyword, restriction] = unsealed(node.item.visibility);
  if (!isGroup(restriction, "(")) return keyword !== undefined || node.module.encloses(importer);
  const words = unsealed(restriction.tokens).flatMap((token) =>
    token.kind === "ident" && token.text !== "in" ? nameOf(token) : [],
  );
  return words.reduce(stepAlong, node.module.named).encloses(importer);
}

/** Follows one segment of the path in `pub(in ..)`, which names a module around the item. */
function stepAlong(from: ModuleState, word: string): ModuleState {
  if (word === "self") return from;
  if (word === "super") return from.parent?.named ?? from;
  if (word === "crate" || word === "$crate") return from.owner.root;
  return from.children.find(({ path }) => path.at(-1) === word) ?? from.owner.root;
}
