// As much type inference as decides how a number prints: which numbers share a type, and what a declaration says.

import type { Path, Type } from "../../syntax/ast/index.js";
import { isNumberType, TypeVariable } from "./number.js";
import type { Compound, Shape, Value } from "./value.js";

/** The containers that we look into, with the shapes that hold each of their type arguments. */
const CONTAINERS: ReadonlyMap<string, readonly Shape[]> = new Map<string, Shape[]>([
  ["Option", ["Some"]],
  ["Result", ["Ok", "Err"]],
  ["Vec", ["list"]],
  ["Range", [".."]],
  ["RangeInclusive", ["..="]],
  ["RangeFrom", ["from"]],
]);

/** Records that the values have one type, as the elements of an array do. */
export function unify(values: readonly Value[]): void {
  if (values.length < 2) return;
  const compounds = values.filter((value) => value.kind === "compound");
  const numbers = values.filter((value) => value.kind === "number");
  if (values.some((value) => value.kind === "unknown") || compounds.some((value) => value.isAnnotated)) {
    values.forEach(hideTypes);
  }
  for (const number of numbers) numbers[0]?.type.join(number.type);
  for (const shape of new Set(compounds.map((value) => value.shape))) {
    columnsOf(compounds.filter((value) => value.shape === shape)).forEach(unify);
  }
}

/** Records that code which we cannot read may decide the type of any number in the value. */
export function hideTypes(value: Value): void {
  if (value.kind === "number") value.type.hide();
  if (value.kind !== "compound") return;
  if (value.shape !== "tuple") value.isAnnotated = true;
  value.parts.forEach(hideTypes);
}

/** The value, now known to have the written type. For an iterator, that is a `TestCases<T>`. */
export function annotate(value: Value, type: Type): Value {
  const bare = bareType(type);
  if (value.kind !== "sequence") {
    constrain(value, bare);
    return value;
  }
  const [item] = typeNameOf(bare) === "TestCases" && bare.kind === "path" ? typeArguments(bare.path) : [];
  return { ...value, at: (index) => annotate(value.at(index), item ?? type) };
}

/** The type behind any references, parentheses and seals. */
export function bareType(type: Type): Type {
  if (type.kind === "reference") return bareType(type.element);
  return type.kind === "paren" || type.kind === "sealed" ? bareType(type.inner) : type;
}

/** The last word of a type that is a path. */
export function typeNameOf(type: Type): string | undefined {
  const bare = bareType(type);
  return bare.kind === "path" && !bare.path.qualifier ? bare.path.segments.at(-1)?.name.text : undefined;
}

function constrain(value: Value, type: Type): void {
  if (type.kind === "infer") return;
  const name = typeNameOf(type) ?? "";
  if (value.kind === "number" && isNumberType(name)) value.type.join(new TypeVariable([name]));
  hideTypes(value);
  if (value.kind !== "compound") return;
  value.parts.forEach((part, index) => {
    const partType = typeOfPart(type, value.shape, index);
    if (partType) annotate(part, partType);
  });
}

function typeOfPart(type: Type, shape: Shape, index: number): Type | undefined {
  if (type.kind === "tuple") return type.elements[index];
  if (type.kind === "array" || type.kind === "slice") return type.element;
  if (type.kind !== "path") return undefined;
  const position = CONTAINERS.get(typeNameOf(type) ?? "")?.indexOf(shape) ?? -1;
  return typeArguments(type.path)[position];
}

function typeArguments(path: Path): Type[] {
  const list = path.segments.at(-1)?.arguments;
  if (list?.kind !== "angled") return [];
  return list.arguments.flatMap((argument) => (argument.kind === "type" ? [argument.type] : []));
}

/** The parts of values of one shape, grouped by the type that they share. */
function columnsOf(values: readonly Compound[]): Value[][] {
  const [first] = values;
  if (first?.shape !== "tuple") return [values.flatMap((value) => value.parts)];
  return first.parts.map((_, index) => values.flatMap((value) => value.parts[index] ?? []));
}
