// Method calls, fields, `.await` and `?`, one after another.

import type { Expression } from "../../syntax/ast/index.js";
import { layOutChain } from "../layout/chain.js";
import { inSequence, type Layout, type Room } from "../layout/room.js";
import { argumentList, withoutPrefixes } from "./call.js";
import { expression } from "./expression.js";
import { segment } from "./path.js";
import { LINE_LIMITS } from "./widths.js";

const NOT_BLOCKS: ReadonlySet<string> = new Set(["literal", "path", "tuple", "range", "repeat", "field"]);

export function chain(node: Expression, room: Room): string {
  const links: Layout[] = [];
  let root = node;
  let questions = "";
  // rustfmt counts the last `?`s twice.
  let spare = 0;
  for (let link = linkOf(root); link || root.kind === "try"; link = linkOf(root)) {
    if (link && links.length === 0) spare = questions.length;
    if (link) links.push(followedBy(link.layout, questions));
    questions = link ? "" : `${questions}?`;
    root = link?.receiver ?? (root as Expression & { kind: "try" }).operand;
  }
  // Another dot would turn `1.` into `1..`, and `|| ..` into `|| ...`.
  const endsInDot = (text: string): boolean => text.endsWith(".") && questions === "";
  const head: Layout = (rest) => {
    const text = followedBy(expression(root), questions)(rest);
    return endsInDot(text) ? `${text} ` : text;
  };
  if (links.length === 0) return head(room);
  const rootIsBlock = !NOT_BLOCKS.has(withoutPrefixes(root).kind);
  return layOutChain(
    { root: head, rootIsBlock, links: links.reverse(), lineLimit: LINE_LIMITS.chain, spare },
    room,
  );
}

function followedBy(layout: Layout, suffix: string): Layout {
  return suffix === "" ? layout : (room) => inSequence(room, layout, suffix);
}

function linkOf(node: Expression): { readonly receiver: Expression; readonly layout: Layout } | undefined {
  if (node.kind === "await") return { receiver: node.operand, layout: () => ".await" };
  if (node.kind === "field") {
    const { operand, member } = node;
    // `a.0 .1` must not turn into the one token `0.1`, nor `1 .0` into a float.
    const followsNumber =
      operand.kind === "literal" || (operand.kind === "field" && operand.member.kind === "literal");
    return {
      receiver: operand,
      layout: () => `${followsNumber && member.kind === "literal" ? " " : ""}.${member.text}`,
    };
  }
  if (node.kind !== "method-call") return undefined;
  const values = argumentList(node.group, node.arguments, { callee: `.${node.method.name.text}` });
  return { receiver: node.receiver, layout: (room) => inSequence(room, ".", segment(node.method), values) };
}
