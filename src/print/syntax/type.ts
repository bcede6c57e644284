import type { Abi, Access, FunctionPointer, Type } from "../../syntax/ast/index.js";
import { layOutList } from "../layout/list.js";
import { inSequence, type Layout, type Room } from "../layout/room.js";
import { printPlain } from "../plain.js";
import { withAttributesBeside } from "./attribute.js";
import { expression } from "./expression.js";
import { binder, bounds, danglingSign } from "./generics.js";
import { macroCall } from "./macro.js";
import { path } from "./path.js";
import { remembered } from "./remembered.js";
import { LINE_LIMITS } from "./widths.js";

export function type(node: Type): Layout {
  return remembered(node, (room) => layOutType(node, room));
}

export function returnType(output: Type | undefined): Layout | undefined {
  return output && ((room) => inSequence(room, " -> ", type(output)));
}

/** `: Type`, if there is one. */
export function annotation(node: Type | undefined): Layout | undefined {
  return node && ((room) => inSequence(room, ": ", type(node)));
}

export function abi(node: Abi | undefined): string {
  return node ? `extern ${node.name ? `${node.name.text} ` : ""}` : "";
}

export function access({ mutable, pinned }: Access): string {
  if (pinned) return mutable ? "pin mut " : "pin const ";
  return mutable ? "mut " : "";
}

/** A tuple of types or patterns, which keeps its comma if it has one element. */
export function tuple(elements: readonly Layout[], room: Room): string {
  const ending = [elements.length === 1 ? "," : "", ","] as const;
  return layOutList({ open: "(", close: ")", elements, ending, lineLimit: LINE_LIMITS.arguments }, room);
}

function layOutType(node: Type, room: Room): string {
  switch (node.kind) {
    case "path":
      return path(node.path)(room);
    case "reference":
      return inSequence(
        room,
        "&",
        node.lifetime && `${node.lifetime.text} `,
        access(node),
        type(node.element),
      );
    case "pointer":
      return inSequence(room, node.mutable ? "*mut " : "*const ", type(node.element));
    case "slice":
      return inSequence(room, "[", type(node.element), "]");
    case "array":
      return inSequence(room, "[", type(node.element), "; ", expression(node.length), "]");
    case "tuple":
      return tuple(node.elements.map(type), room);
    case "paren":
      return inSequence(room, "(", type(node.inner), ")");
    case "function":
      return functionPointer(node, room);
    case "impl":
      return inSequence(room, "impl ", bounds(node.bounds), danglingSign(node.tokens));
    case "trait-object":
      return inSequence(room, node.dyn && "dyn ", bounds(node.bounds), danglingSign(node.tokens));
    case "macro":
      return macroCall(node, room);
    default:
      return printPlain(node.tokens, room.indent);
  }
}

function functionPointer(node: FunctionPointer, room: Room): string {
  const elements = node.parameters.map(({ attributes, namePrefix, name, type: each }) =>
    withAttributesBeside(attributes, (rest) =>
      inSequence(rest, namePrefix && `${namePrefix} `, name && `${name.text}: `, type(each)),
    ),
  );
  const parameters: Layout = (rest) => layOutList({ open: "(", close: ")", elements }, rest);
  const keywords = `${node.safe ? "safe " : ""}${node.unsafe ? "unsafe " : ""}${abi(node.abi)}fn`;
  return inSequence(room, binder(node.binder), keywords, parameters, returnType(node.output));
}
