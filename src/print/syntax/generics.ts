import type {
  Binder,
  Bound,
  GenericParameter,
  Generics,
  WhereClause,
  WherePredicate,
} from "../../syntax/ast/index.js";
import { attributeTokens } from "../../syntax/attribute.js";
import { is, type Tokens } from "../../tokens/token.js";
import { layOutHanging, layOutOperands } from "../layout/infix.js";
import { deeper, inSequence, type Layout, lineAt, reserving } from "../layout/room.js";
import { printPlain } from "../plain.js";
import { withAttributesAbove, withAttributesBeside } from "./attribute.js";
import { angled, genericArgument, path } from "./path.js";
import { annotation, type } from "./type.js";

export function generics({ parameters, tokens }: Generics): Layout | undefined {
  return tokens.length > 0 ? (room) => angled(parameters.map(genericParameter), room) : undefined;
}

export function binder(node: Binder | undefined): Layout | undefined {
  return node && ((room) => `for${angled(node.parameters.map(genericParameter), room)} `);
}

export function bounds(list: readonly Bound[]): Layout {
  return (room) => layOutOperands(list.map(bound), "+", room);
}

/** The `+` or `:` with which a list of bounds may end. */
export function danglingSign(tokens: Tokens): string {
  if (is(tokens.at(-1), "+")) return " +";
  return is(tokens.at(-1), ":") ? ":" : "";
}

/** `: A + B`, if there are any. */
export function colonBounds(list: readonly Bound[]): Layout | undefined {
  return list.length > 0 ? (room) => inSequence(room, ": ", bounds(list)) : undefined;
}

/** The clause on lines of its own, and `ending` after it: a brace starts a further line. */
export function whereClause(clause: WhereClause | undefined, ending: "{" | ";" | "", indent: string): string {
  if (!clause?.predicates.length) return (clause ? " where" : "") + (ending === "{" ? " " : ending);
  const room = reserving(lineAt(deeper(indent)), 1);
  const lines = clause.predicates.map(
    (each) => `\n${room.indent}${withAttributesAbove(each.attributes, predicate(each))(room)}`,
  );
  return `\n${indent}where${lines.join(",")}${ending === "{" ? `,\n${indent}` : ending}`;
}

function predicate(node: WherePredicate): Layout {
  return (room) => {
    if (node.kind === "type" && node.equals)
      return printPlain(node.tokens.slice(attributeTokens(node.attributes).length), room.indent);
    const head =
      node.kind === "lifetime" ? node.lifetime.text : inSequence(room, binder(node.binder), type(node.type));
    return (
      (node.bounds.length > 0 ? layOutHanging(`${head}:`, bounds(node.bounds), room) : head) +
      danglingSign(node.tokens)
    );
  };
}

function genericParameter(node: GenericParameter): Layout {
  return withAttributesBeside(node.attributes, (room) => {
    if (node.kind === "lifetime" || (node.kind === "type" && !node.default)) {
      return inSequence(room, node.name.text, colonBounds(node.bounds), danglingSign(node.tokens));
    }
    const equals = node.default && " = ";
    return node.kind === "type"
      ? inSequence(room, node.name.text, colonBounds(node.bounds), equals, node.default && type(node.default))
      : inSequence(
          room,
          `const ${node.name.text}`,
          annotation(node.type),
          equals,
          node.default && genericArgument(node.default),
        );
  });
}

function bound(node: Bound): Layout {
  return (room) => {
    if (node.kind === "lifetime") return node.lifetime.text;
    if (node.kind === "use") return `use${angled(node.captures.map(genericArgument), room)}`;
    const { parenthesized } = node;
    return inSequence(
      room,
      parenthesized && "(",
      binder(node.binder),
      node.modifier,
      path(node.path),
      parenthesized && ")",
    );
  };
}
