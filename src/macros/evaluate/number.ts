// rustc may learn the type of `!0` long after it has seen it, as in `[!0, 1u8]`. So a number holds its value
// under each type that it may turn out to have, and shares a type variable with those that must have the same.

export type Scalar = bigint | number;

export interface NumberValue {
  readonly kind: "number";
  readonly type: TypeVariable;
  /** By type name. A type is missing if the arithmetic would overflow or panic in it. */
  readonly under: ReadonlyMap<string, Scalar>;
}

const INTEGER_TYPES = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(" ");
const FLOAT_TYPES = ["f32", "f64"];

export class TypeVariable {
  #parent: TypeVariable | undefined;
  #isHidden = false;
  #candidates: readonly string[];

  constructor(candidates: readonly string[]) {
    this.#candidates = candidates;
  }

  get candidates(): readonly string[] {
    return this.#root().#candidates;
  }

  /** The candidates once all code has been seen: `i32` or `f64` if nothing had a say. */
  get finalCandidates(): readonly string[] {
    const root = this.#root();
    if (root.#isHidden || root.#candidates.length === 1) return root.#candidates;
    return root.#candidates.filter((name) => name === "i32" || name === "f64");
  }

  join(other: TypeVariable): void {
    const [root, joined] = [this.#root(), other.#root()];
    if (root === joined) return;
    root.#candidates = root.#candidates.filter((name) => joined.#candidates.includes(name));
    root.#isHidden ||= joined.#isHidden;
    joined.#parent = root;
  }

  /** Notes that code which we cannot read may decide the type. */
  hide(): void {
    this.#root().#isHidden = true;
  }

  #root(): TypeVariable {
    let root: TypeVariable = this;
    while (root.#parent) root = root.#parent;
    if (root !== this) this.#parent = root;
    return root;
  }
}

export function isNumberType(name: string): boolean {
  return INTEGER_TYPES.includes(name) || FLOAT_TYPES.includes(name);
}

/** A number of the named type, or of any type of its kind. */
export function numberOf(scalar: Scalar, typeName?: string): NumberValue {
  const candidates = typeName ? [typeName] : typeof scalar === "bigint" ? INTEGER_TYPES : FLOAT_TYPES;
  return computed(new TypeVariable(candidates), () => scalar);
}

export function computed(type: TypeVariable, compute: (typeName: string) => Scalar | undefined): NumberValue {
  const under = new Map<string, Scalar>();
  for (const name of type.candidates) {
    const scalar = compute(name);
    if (typeof scalar === "number") under.set(name, name === "f32" ? Math.fround(scalar) : scalar);
    else if (scalar !== undefined && wrap(scalar, name) === scalar) under.set(name, scalar);
  }
  return { kind: "number", type, under };
}

/** What `read` gives, if it is the same under each of these types in which the number exists. */
export function agreed<T>(
  number: NumberValue,
  read: (scalar: Scalar, typeName: string) => T,
  types: readonly string[] = number.type.candidates,
): T | undefined {
  const results = types.flatMap((name) => {
    const scalar = number.under.get(name);
    return scalar === undefined ? [] : [read(scalar, name)];
  });
  return results.every((result) => Object.is(result, results[0])) ? results[0] : undefined;
}

export function unary(operator: "-" | "!", operand: NumberValue): NumberValue {
  return computed(operand.type, (name) => {
    const scalar = operand.under.get(name);
    if (scalar === undefined) return undefined;
    return operator === "-" ? -scalar : wrap(~BigInt(scalar), name);
  });
}

export function arithmetic(operator: string, left: NumberValue, right: NumberValue): NumberValue {
  if (operator === "<<" || operator === ">>" || operator === "pow") return scaled(operator, left, right);
  left.type.join(right.type);
  return computed(left.type, (name) => {
    const [a, b] = [left.under.get(name), right.under.get(name)];
    if (typeof a === "bigint" && typeof b === "bigint") return INTEGER_OPERATIONS[operator]?.(a, b);
    return typeof a === "number" && typeof b === "number" ? FLOAT_OPERATIONS[operator]?.(a, b) : undefined;
  });
}

/** `as`, which wraps an integer and saturates a float. */
export function cast(operand: NumberValue, target: string): NumberValue {
  const result = agreed(operand, (scalar): Scalar => {
    if (FLOAT_TYPES.includes(target)) return target === "f32" ? toSingle(scalar) : Number(scalar);
    if (typeof scalar === "bigint") return wrap(scalar, target);
    const [least, most] = boundsOf(target);
    return Number.isNaN(scalar)
      ? 0n
      : scalar <= least
        ? least
        : scalar >= most
          ? most
          : BigInt(Math.trunc(scalar));
  });
  return computed(new TypeVariable([target]), () => result);
}

/** An associated constant, such as `u8::MAX`. */
export function namedNumber(typeName: string, name: string): NumberValue | undefined {
  const scalar = (FLOAT_TYPES.includes(typeName) ? floatConstants : integerConstants)(typeName).get(name);
  return scalar === undefined ? undefined : numberOf(scalar, typeName);
}

const INTEGER_OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const FLOAT_OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

/** The operations whose right side has a type of its own. */
function scaled(operator: "<<" | ">>" | "pow", left: NumberValue, right: NumberValue): NumberValue {
  if (operator === "pow") right.type.join(new TypeVariable(["u32"]));
  const amount = agreed(right, (scalar) => scalar);
  return computed(left.type, (name) => {
    const base = left.under.get(name);
    if (typeof base !== "bigint" || typeof amount !== "bigint" || amount < 0n) return undefined;
    if (operator === "pow") return amount > 128n && base * base > 1n ? undefined : base ** amount;
    if (amount >= bitsOf(name)) return undefined;
    return operator === "<<" ? wrap(base << amount, name) : base >> amount;
  });
}

function integerConstants(typeName: string): ReadonlyMap<string, Scalar> {
  const [MIN, MAX] = boundsOf(typeName);
  return new Map(Object.entries({ MIN, MAX }));
}

function floatConstants(typeName: string): ReadonlyMap<string, Scalar> {
  const [MAX, EPSILON] = typeName === "f32" ? [2 ** 128 - 2 ** 104, 2 ** -23] : [Number.MAX_VALUE, 2 ** -52];
  return new Map(
    Object.entries({ MAX, MIN: -MAX, EPSILON, NAN: NaN, INFINITY: Infinity, NEG_INFINITY: -Infinity }),
  );
}

/** Keeps a trace of the bits that a double would drop, so that a wide integer is rounded only once. */
function toSingle(scalar: Scalar): number {
  if (typeof scalar === "number") return Math.fround(scalar);
  if (scalar < 0n) return -toSingle(-scalar);
  const excess = BigInt(Math.max(0, scalar.toString(2).length - 53));
  const kept = (scalar >> excess) << excess;
  return Math.fround(Number(kept === scalar ? kept : kept | (1n << excess)));
}

/** Pointers are taken to have 64 bits. */
function bitsOf(typeName: string): number {
  return Number(typeName.slice(1)) || 64;
}

function boundsOf(typeName: string): [bigint, bigint] {
  const size = 1n << BigInt(bitsOf(typeName));
  return typeName.startsWith("u") ? [0n, size - 1n] : [-size / 2n, size / 2n - 1n];
}

function wrap(value: bigint, typeName: string): bigint {
  return (typeName.startsWith("u") ? BigInt.asUintN : BigInt.asIntN)(bitsOf(typeName), value);
}
