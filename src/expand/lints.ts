import type { Attribute } from "../syntax/attribute.js";
import { spell } from "../tokens/token.js";
import type { Node } from "./model.js";

/** Whether the item, or a module around it, sets a lint to one of `levels`. */
export function lowersLint(
  node: Node | undefined,
  lint: RegExp,
  levels: readonly string[] = ["allow", "expect", "warn"],
): boolean {
  if (!node) return false;
  const lowers = ({ name, meta }: Attribute): boolean => levels.includes(name) && lint.test(spell(meta));
  return (
    [...node.own.attributes, ...node.module.inner.attributes].some(lowers) ||
    lowersLint(node.module.node, lint, levels)
  );
}
