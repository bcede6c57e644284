import type { FunctionSyntax, Parameter } from "../../syntax/ast/index.js";
import { layOutList } from "../layout/list.js";
import {
  after,
  fitsOneLine,
  inSequence,
  type Layout,
  lineAt,
  type Room,
  reserving,
  widthOf,
} from "../layout/room.js";
import { withAttributesBeside } from "./attribute.js";
import { block } from "./block.js";
import { generics, whereClause } from "./generics.js";
import { pattern } from "./pattern.js";
import { abi, access, annotation, returnType, type } from "./type.js";

/** `prefix` is the visibility and the modifiers. */
export function functionItem(node: FunctionSyntax, prefix: string, room: Room): string {
  const { indent } = room;
  const hasWhere = !!node.where?.predicates.length;
  const text = signature(node, prefix, reserving(room, hasWhere ? 0 : (node.body ? " {" : ";").length));
  const clause = whereClause(node.where, node.body ? "{" : ";", indent);
  const isClosedList = hasWhere && !node.output && text.endsWith(`\n${indent})`);
  const head = text + (isClosedList ? ` ${clause.trimStart()}` : clause);
  if (!node.body) return head;
  const body = block(node.body, indent);
  const staysEmpty = body !== "{}" || fitsOneLine(`${head}{}`, room.width);
  return head + (staysEmpty ? body : `{\n${indent}}`);
}

function signature(node: FunctionSyntax, prefix: string, room: Room): string {
  const name = `${prefix}${abi(node.abi)}fn ${node.name.text}`;
  const head = inSequence(room, name, generics(node.generics), "(").slice(0, -1);
  const output = returnType(node.output);
  const elements = node.parameters.map(parameter);
  const shortOutput = output?.(lineAt(room.indent)) ?? "";
  const isBroken = head.includes("\n") || shortOutput.includes("\n");
  const beside = reserving(after(room, head), widthOf(shortOutput));
  const last = node.parameters.at(-1);
  const ending = ["", last?.kind === "typed" && last.type.kind === "variadic" ? "" : ","] as const;
  const list = layOutList(
    { open: "(", close: ")", elements, ending },
    isBroken ? { ...beside, width: 0 } : beside,
  );
  return inSequence(room, head + list, output);
}

function parameter(node: Parameter): Layout {
  return withAttributesBeside(node.attributes, (room) => {
    if (node.kind === "typed") {
      return node.pattern
        ? inSequence(room, pattern(node.pattern), annotation(node.type))
        : type(node.type)(room);
    }
    const lifetime = node.lifetime && `${node.lifetime.text} `;
    return inSequence(room, node.reference && "&", lifetime, access(node), "self", annotation(node.type));
  });
}
