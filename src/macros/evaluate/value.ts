import { agreed, type NumberValue } from "./number.js";

/** A reference or a box is the value behind it: `Debug` does not tell them apart. */
export type Value =
  | NumberValue
  | Compound
  | Sequence
  | { readonly kind: "unknown" }
  | { readonly kind: "bool"; readonly truth: boolean }
  | { readonly kind: "string" | "char"; readonly text: string }
  | { readonly kind: "function"; call(values: readonly Value[]): Value };

/** A `list` is an array, a slice or a vector. `from` is the range `a..`. */
export type Shape = "tuple" | "list" | "Some" | "None" | "Ok" | "Err" | ".." | "..=" | "from";

export interface Compound {
  readonly kind: "compound";
  readonly shape: Shape;
  readonly parts: readonly Value[];
  /** What it costs to walk. Parts may be shared, so this can be far more than it cost to build. */
  readonly size: number;
  /** Whether its type is written out, and so may say more than its parts show, as in `None::<u8>`. */
  isAnnotated: boolean;
}

/** An iterator. Items are made on demand, so `length` may be huge or infinite. */
export interface Sequence {
  readonly kind: "sequence";
  readonly length: number;
  at(index: number): Value;
}

export const UNKNOWN: Value = { kind: "unknown" };

export function compound(shape: Shape, parts: readonly Value[]): Compound {
  const size = parts.reduce((sum, part) => sum + sizeOf(part), 1);
  return { kind: "compound", shape, parts, size, isAnnotated: false };
}

export function stringOf(text: string | undefined): Value {
  return text === undefined ? UNKNOWN : { kind: "string", text };
}

export function sizeOf(value: Value): number {
  if (value.kind === "compound") return value.size;
  return value.kind === "string" ? 1 + Math.floor(value.text.length / 16) : 1;
}

export function partsOf(value: Value | undefined, shape: Shape): readonly Value[] | undefined {
  return value?.kind === "compound" && value.shape === shape ? value.parts : undefined;
}

/** The value of an integer, if it does not depend on a type that is still open. */
export function integerOf(value: Value | undefined): bigint | undefined {
  const scalar = value?.kind === "number" ? agreed(value, (each) => each) : undefined;
  return typeof scalar === "bigint" ? scalar : undefined;
}

/** Bounds the time and memory of one evaluation. */
export class Work {
  #left = 5_000_000;

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) throw new TooMuchWork();
  }
}

export class TooMuchWork {}
