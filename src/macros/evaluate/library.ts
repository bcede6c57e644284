// The functions, constants and methods of the standard library that lists of cases commonly use.

import type { Path, PathSegment } from "../../syntax/ast/index.js";
import { hideTypes, typeNameOf } from "./inference.js";
import { arithmetic, cast, isNumberType, namedNumber, numberOf } from "./number.js";
import { adapt, collect, iterate, product, sequenceOf } from "./sequence.js";
import { displayText } from "./text.js";
import { compound, integerOf, partsOf, stringOf, UNKNOWN, type Value, type Work } from "./value.js";

const MODULE_PREFIX =
  /^(?:(?:std|core|alloc)::(?:boxed::|iter::|option::|result::|string::|vec::)?|test_casing::)/;

const FUNCTIONS: Readonly<Record<string, (argument: Value) => Value | undefined>> = {
  Some: (value) => compound("Some", [value]),
  Ok: (value) => compound("Ok", [value]),
  Err: (value) => compound("Err", [value]),
  "Box::new": (value) => value,
  "Vec::new": () => compound("list", []),
  "String::new": () => stringOf(""),
  "String::from": (value) => stringOf(displayText(value)),
  "str::to_owned": (value) => value,
  "ToString::to_string": (value) => stringOf(displayText(value)),
  "IntoIterator::into_iter": iterate,
  "TestCases::new": (make) => (make.kind === "function" ? iterate(make.call([])) : undefined),
  Product: (value) => {
    const factors = partsOf(value, "tuple")?.map(iterate);
    return factors?.every((factor) => factor !== undefined) ? product(factors) : undefined;
  },
};

/** The value of a path that is neither a local variable nor one of the project's constants. */
export function libraryValue(path: Path): Value {
  const name = libraryName(path).replace(/^(?:Option|Result)::/, "");
  const hasTypeArguments = path.segments.some((segment) => segment.arguments);
  const typed = (value: Value | undefined): Value => {
    if (value && hasTypeArguments) hideTypes(value);
    return value ?? UNKNOWN;
  };
  if (name === "None") return typed(compound("None", []));
  const [owner = "", member = "", ...rest] = name.split("::");
  if (isNumberType(owner) && rest.length === 0) return numberMember(owner, member);
  const body = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
  return body ? { kind: "function", call: ([argument = UNKNOWN]) => typed(body(argument)) } : UNKNOWN;
}

/** The path less its type arguments and the module that holds the item: `Vec::new`, `format`. */
export function libraryName(path: Path): string {
  if (path.qualifier) return "";
  const names = path.segments.map((segment) => segment.name.text);
  return names.join("::").replace(MODULE_PREFIX, "");
}

export function callMethod(receiver: Value, method: PathSegment, argument: Value, work: Work): Value {
  const name = method.name.text;
  if (name === "clone" || name === "to_owned") return receiver;
  if (name === "to_string") return stringOf(displayText(receiver));
  if (receiver.kind === "string") return stringMethod(receiver.text, name, argument, work);
  if (receiver.kind === "number") {
    return name === "pow" && argument.kind === "number" ? arithmetic(name, receiver, argument) : UNKNOWN;
  }
  const source = iterate(receiver);
  if (!source) return UNKNOWN;
  if (name === "collect")
    return collectsVector(method) ? hidden(compound("list", collect(source, work))) : UNKNOWN;
  const isIterator =
    receiver.kind === "sequence" || (receiver.kind === "compound" && isRange(receiver.shape));
  if (isIterator || name === "iter" || name === "into_iter")
    return adapt(name, source, argument, work) ?? UNKNOWN;
  if (!partsOf(receiver, "list")) return UNKNOWN;
  if (name === "len") return numberOf(BigInt(source.length), "usize");
  if (name === "to_vec" || name === "as_slice") return receiver;
  const mapped = name === "map" ? iterate(adapt(name, source, argument, work)) : undefined;
  return mapped ? compound("list", collect(mapped, work)) : UNKNOWN;
}

export function bytesOf(bytes: Iterable<number>): Value {
  return compound(
    "list",
    Array.from(bytes, (byte) => numberOf(BigInt(byte), "u8")),
  );
}

function numberMember(typeName: string, member: string): Value {
  if (member !== "from") return namedNumber(typeName, member) ?? UNKNOWN;
  return {
    kind: "function",
    call: ([value]) => (value?.kind === "number" ? cast(value, typeName) : UNKNOWN),
  };
}

function stringMethod(text: string, name: string, argument: Value, work: Work): Value {
  work.spend(text.length);
  switch (name) {
    case "as_str":
      return stringOf(text);
    case "to_uppercase":
      return stringOf(text.toUpperCase());
    case "to_lowercase":
      return stringOf(text.toLowerCase());
    case "len":
      return numberOf(BigInt(new TextEncoder().encode(text).length), "usize");
    case "as_bytes":
      return bytesOf(new TextEncoder().encode(text));
    case "chars":
      return sequenceOf(Array.from(text, (character) => ({ kind: "char", text: character })));
    case "repeat": {
      if (argument.kind === "number") argument.type.join(numberOf(0n, "usize").type);
      const count = integerOf(argument);
      if (count === undefined) return UNKNOWN;
      work.spend(Math.max(1, text.length) * Number(count));
      return stringOf(text.repeat(Number(count)));
    }
    default:
      return UNKNOWN;
  }
}

function collectsVector({ arguments: list }: PathSegment): boolean {
  const [target] = list?.kind === "angled" ? list.arguments : [];
  return target?.kind === "type" && typeNameOf(target.type) === "Vec";
}

function hidden(value: Value): Value {
  hideTypes(value);
  return value;
}

function isRange(shape: string): boolean {
  return shape === ".." || shape === "..=" || shape === "from";
}
