import { type Closure, type Expression, type FieldValue, precedenceOf } from "../../syntax/ast/index.js";
import { layOutHanging, layOutOperands, layOutSuffix } from "../layout/infix.js";
import { layOutBraces } from "../layout/list.js";
import { fits, hangingFrom, inSequence, type Layout, type Room } from "../layout/room.js";
import { printPlain } from "../plain.js";
import { copyIfCommented } from "../written.js";
import { withAttributesAbove, withAttributesBeside } from "./attribute.js";
import { blockExpression } from "./block.js";
import { argumentList } from "./call.js";
import { chain } from "./chain.js";
import { controlFlow } from "./control-flow.js";
import { binder } from "./generics.js";
import { macroCall } from "./macro.js";
import { path } from "./path.js";
import { pattern } from "./pattern.js";
import { remembered } from "./remembered.js";
import { access, annotation, returnType, type } from "./type.js";
import { LINE_LIMITS } from "./widths.js";

type Of<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export function expression(node: Expression): Layout {
  return withAttributesBeside(node.attributes, bareExpression(node));
}

/** A whole argument or initial value. If it has comments, it is the user's own text. */
export function value(node: Expression): Layout {
  const layout = withAttributesAbove(node.attributes, bareExpression(node));
  return (room) => copyIfCommented(node.tokens, room.indent) ?? layout(room);
}

export function bareExpression(node: Expression): Layout {
  if (node.kind === "literal") return () => node.token.text;
  return node.kind === "path" ? path(node.path) : remembered(node, (room) => layOutExpression(node, room));
}

export function range(
  { start, operator, end }: Pick<Of<"range">, "start" | "operator" | "end">,
  room: Room,
): string {
  const left = start ? expression(start)(room) : "";
  const space = left.endsWith(".") ? " " : "";
  if (!end) return left + space + operator;
  const right: Layout = (rest) => inSequence(rest, operator, end.kind === "range" && " ", expression(end));
  return start ? layOutSuffix(left, space, right, room) : right(room);
}

function layOutExpression(node: Expression, room: Room): string {
  switch (node.kind) {
    case "unary":
      return inSequence(room, node.operator, expression(node.operand));
    case "reference":
      return inSequence(
        room,
        "&",
        node.raw ? `raw ${node.mutable ? "mut" : "const"} ` : access(node),
        expression(node.operand),
      );
    case "binary":
      return binary(node, room);
    case "range":
      return range(node, room);
    case "cast":
      return layOutSuffix(
        expression(node.operand)(room),
        " ",
        (rest) => inSequence(rest, "as ", type(node.type)),
        room,
      );
    case "call": {
      const callee = expression(node.callee)(room);
      return inSequence(room, callee, argumentList(node.group, node.arguments, { callee }));
    }
    case "method-call":
    case "field":
    case "try":
    case "await":
      return chain(node, room);
    case "index":
      return layOutSuffix(
        expression(node.operand)(room),
        "",
        (rest) => inSequence(rest, "[", expression(node.index), "]"),
        room,
      );
    case "paren":
      return inSequence(room, "(", value(node.inner), ")");
    case "tuple":
      return argumentList(node.group, node.elements, {
        callee: "",
        ending: [node.elements.length === 1 ? "," : "", ","],
      })(room);
    case "array":
      return argumentList(node.group, node.elements, { callee: "" })(room);
    case "repeat":
      return inSequence(room, "[", expression(node.element), "; ", expression(node.length), "]");
    case "struct":
      return structLiteral(node, room);
    case "block":
      return blockExpression(node, true, room);
    case "closure":
      return closure(node, room);
    case "macro":
      return macroCall(node, room);
    default:
      return controlFlow(node, true, room) ?? printPlain(withoutAttributes(node), room.indent);
  }
}

function withoutAttributes({ attributes, tokens }: Expression): Expression["tokens"] {
  return tokens.slice(attributes.reduce((count, attribute) => count + attribute.tokens.length, 0));
}

function binary(node: Of<"binary">, room: Room): string {
  const { operator } = node;
  if (precedenceOf(operator) === precedenceOf("=")) {
    return layOutHanging(`${expression(node.left)(room)} ${operator}`, value(node.right), room);
  }
  const operands: Expression[] = [];
  let left: Expression = node;
  for (; left.kind === "binary" && left.operator === operator; left = left.left) operands.push(left.right);
  return layOutOperands([left, ...operands.reverse()].map(expression), operator, room);
}

function structLiteral(node: Of<"struct">, room: Room): string {
  const { base, rest } = node;
  const tail: Layout | undefined = rest
    ? (below) => inSequence(below, "..", base && expression(base))
    : undefined;
  const braces = { elements: node.fields.map(field), tail, lineLimit: LINE_LIMITS.structLiteral };
  return inSequence(room, path(node.path), " ", (beside) => layOutBraces(braces, beside));
}

function field({ attributes, member, value: given }: FieldValue): Layout {
  return withAttributesAbove(attributes, (room) => {
    if (!given) return member.text;
    const beside = inSequence(room, `${member.text}: `, value(given));
    if (fits(beside, room) || given.kind === "literal") return beside;
    const below = hangingFrom(room);
    const text = value(given)(below);
    return fits(text, below) ? `${member.text}:\n${below.indent}${text}` : beside;
  });
}

function closure(node: Closure, room: Room): string {
  const parameters = node.parameters.map((parameter) =>
    withAttributesBeside(parameter.attributes, (rest) =>
      inSequence(rest, pattern(parameter.pattern), annotation(parameter.type)),
    ),
  );
  const list: Layout = (rest) => `|${parameters.map((parameter) => parameter(rest)).join(", ")}|`;
  const modifiers = node.modifiers.map((word) => `${word} `).join("");
  return inSequence(
    room,
    binder(node.binder),
    modifiers,
    list,
    returnType(node.output),
    " ",
    expression(node.body),
  );
}
