import type { GenericArgument, Path, PathArguments, PathSegment } from "../../syntax/ast/index.js";
import { layOutList } from "../layout/list.js";
import { inSequence, type Layout, lineAt, type Room, reserving, widthOf } from "../layout/room.js";
import { printPlain } from "../plain.js";
import { expression } from "./expression.js";
import { bounds } from "./generics.js";
import { returnType, type } from "./type.js";

export function path({ qualifier, global, segments }: Path): Layout {
  return (room) => {
    let text = global ? "::" : "";
    if (qualifier) {
      const { trait } = qualifier;
      text = inSequence(room, "<", type(qualifier.type), trait && " as ", trait && path(trait), ">::");
    }
    for (const [index, each] of segments.entries()) {
      text += (index > 0 ? "::" : "") + each.name.text;
      if (each.arguments) text = inSequence(room, text, pathArguments(each.arguments));
    }
    return text;
  };
}

export function segment({ name, arguments: list }: PathSegment): Layout {
  return (room) => inSequence(room, name.text, list && pathArguments(list));
}

export function genericArgument(argument: GenericArgument): Layout {
  switch (argument.kind) {
    case "lifetime":
      return () => argument.lifetime.text;
    case "type":
      return type(argument.type);
    case "const":
      return expression(argument.value);
    case "equality":
      return (room) => inSequence(room, segment(argument.name), " = ", genericArgument(argument.value));
    case "constraint":
      return (room) => inSequence(room, segment(argument.name), ": ", bounds(argument.bounds));
  }
}

export function angled(elements: readonly Layout[], room: Room, runOn?: Layout): string {
  return layOutList({ open: "<", close: ">", elements, runOn }, room);
}

function pathArguments(list: PathArguments): Layout {
  return (room) => {
    if (list.kind === "angled") {
      const elements = list.arguments.map(genericArgument);
      const [only] = list.arguments;
      const isTuple = elements.length === 1 && only?.kind === "type" && only.type.kind === "tuple";
      return inSequence(room, list.turbofish && "::", (rest) =>
        angled(elements, rest, isTuple ? elements[0] : undefined),
      );
    }
    const isPlain =
      list.tokens[0] !== list.group || (list.inputs.length === 0 && list.group.tokens.length > 0);
    if (isPlain) return printPlain(list.tokens, room.indent);
    const inputs: Layout = (rest) =>
      layOutList({ open: "(", close: ")", elements: list.inputs.map(type) }, rest);
    const output = returnType(list.output);
    return inSequence(room, inputs(reserving(room, widthOf(output?.(lineAt(room.indent)) ?? ""))), output);
  };
}
