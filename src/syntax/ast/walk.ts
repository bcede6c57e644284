import { SyntaxNode } from "./node.js";
import type { Node } from "./nodes/common.js";
import type { Expression } from "./nodes/expression.js";

/** Any node. Kinds repeat between families, so `isExpression` must say what a `path` or a `macro` is. */
export type AnyNode = Node<string>;

/** The fields that are getters, and so are not among a node's own values. */
const LAZY_FIELDS = ["inner", "statements", "items"];

/** The nodes directly inside, in source order. It parses lazy contents, but never a macro call's input. */
export function childrenOf(parent: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  const add = (value: unknown): void => {
    if (value instanceof SyntaxNode) children.push(value);
    else if (Array.isArray(value))
      for (const element of value) if (element instanceof SyntaxNode) children.push(element);
  };
  Object.values(parent).forEach(add);
  for (const field of LAZY_FIELDS) if (!Object.hasOwn(parent, field)) add(Reflect.get(parent, field));
  return children;
}

/** Visits `root` and all below it, parents first. Where `visit` returns false, the children are skipped. */
export function walk(root: AnyNode, visit: (node: AnyNode) => boolean | undefined): void {
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (visit(next) === false) continue;
    for (const child of childrenOf(next).reverse()) pending.push(child);
  }
}

export function isExpression(node: AnyNode): node is Expression {
  return "isExpression" in node;
}
