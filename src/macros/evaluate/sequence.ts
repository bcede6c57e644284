// Iterators and their adapters.

import { hideTypes, unify } from "./inference.js";
import { computed, numberOf } from "./number.js";
import {
  compound,
  integerOf,
  partsOf,
  type Sequence,
  sizeOf,
  UNKNOWN,
  type Value,
  type Work,
} from "./value.js";

type Adapter = (source: Sequence, argument: Value, work: Work) => Value | undefined;

/** What `into_iter` gives. */
export function iterate(value: Value | undefined): Sequence | undefined {
  if (value?.kind === "sequence") return value;
  if (value?.kind !== "compound" || value.shape === "tuple") return undefined;
  const [start = UNKNOWN, end] = value.parts;
  if (value.shape === "Err") return sequenceOf([]);
  if (value.shape !== ".." && value.shape !== "..=" && value.shape !== "from") return sequenceOf(value.parts);
  const [first, last] = [ordinalOf(start), end && ordinalOf(end)];
  if (first === undefined || (end && last === undefined)) return undefined;
  const length = last === undefined ? Infinity : Number(last - first) + (value.shape === "..=" ? 1 : 0);
  return lazy(length, (index) => withOrdinal(start, first + BigInt(index)));
}

export function sequenceOf(items: readonly Value[]): Sequence {
  return lazy(items.length, (index) => items[index] ?? UNKNOWN);
}

/** The first items, or all of them. */
export function collect(source: Sequence, work: Work, most: number = Infinity): Value[] {
  const length = Math.min(source.length, most);
  work.spend(length);
  return Array.from({ length }, (_, index) => {
    const item = source.at(index);
    work.spend(sizeOf(item));
    return item;
  });
}

/** Each combination as a tuple, the last factor varying fastest. */
export function product(factors: readonly Sequence[]): Sequence {
  const length = factors.reduce((count, factor) => (count && factor.length ? count * factor.length : 0), 1);
  return lazy(length, (index) => {
    let rest = index;
    const reversed = factors.toReversed().map((factor) => {
      const item = factor.at(rest % factor.length);
      rest = Math.floor(rest / factor.length);
      return item;
    });
    return compound("tuple", reversed.reverse());
  });
}

export function adapt(method: string, source: Sequence, argument: Value, work: Work): Value | undefined {
  const adapted = Object.hasOwn(ADAPTERS, method) ? ADAPTERS[method]?.(source, argument, work) : undefined;
  if (adapted?.kind !== "sequence") return adapted;
  return lazy(adapted.length, (index) => {
    work.spend(1);
    return adapted.at(index);
  });
}

const ADAPTERS: Readonly<Record<string, Adapter>> = {
  iter: (source) => source,
  into_iter: (source) => source,
  copied: (source) => source,
  cloned: (source) => source,
  map: (source, mapper) => mapped(source, mapper),
  rev: ({ length, at }) =>
    Number.isSafeInteger(length) ? lazy(length, (i) => at(length - 1 - i)) : undefined,
  cycle: ({ length, at }) => lazy(length === 0 ? 0 : Infinity, (i) => at(i % length)),
  enumerate: ({ length, at }) =>
    lazy(length, (i) => compound("tuple", [numberOf(BigInt(i), "usize"), at(i)])),
  take: counted(({ length, at }, count) => lazy(Math.min(length, count), at)),
  skip: counted(({ length, at }, count) => lazy(length - count, (i) => at(i + count))),
  step_by: counted(({ length, at }, step) =>
    step > 0 ? lazy(Math.ceil(length / step), (i) => at(i * step)) : undefined,
  ),
  zip: (source, argument) => {
    const other = iterate(argument);
    const length = Math.min(source.length, other?.length ?? 0);
    return other && lazy(length, (i) => compound("tuple", [source.at(i), other.at(i)]));
  },
  chain: (source, other, work) => concatenated([source, other], work),
  flatten: (source, _, work) => concatenated(collect(source, work), work),
  flat_map: (source, mapper, work) => concatenated(collect(mapped(source, mapper), work), work),
  filter: (source, predicate, work) => {
    const items = collect(source, work);
    const verdicts = collect(mapped(sequenceOf(items), predicate), work);
    if (!verdicts.every((verdict) => verdict.kind === "bool")) return undefined;
    return sequenceOf(items.filter((_, index) => verdicts[index]?.truth));
  },
};

function lazy(length: number, at: (index: number) => Value): Sequence {
  return { kind: "sequence", length: Math.max(0, length), at };
}

function counted(adapter: (source: Sequence, count: number) => Value | undefined): Adapter {
  return (source, argument) => {
    if (argument.kind === "number") argument.type.join(numberOf(0n, "usize").type);
    const count = Number(integerOf(argument));
    return Number.isSafeInteger(count) ? adapter(source, count) : undefined;
  };
}

function mapped(source: Sequence, mapper: Value): Sequence {
  return lazy(source.length, (index) => {
    const item = source.at(index);
    if (mapper.kind === "function") return mapper.call([item]);
    hideTypes(item);
    return UNKNOWN;
  });
}

/** All items are made at once, because the last may decide the type of the first. */
function concatenated(iterables: readonly Value[], work: Work): Sequence | undefined {
  const sequences = iterables.map(iterate);
  if (!sequences.every((sequence) => sequence !== undefined)) return undefined;
  const items = sequences.flatMap((sequence) => collect(sequence, work));
  const hasHiddenItemType = iterables.some((each, i) => sequences[i]?.length === 0 && !partsOf(each, "None"));
  unify(hasHiddenItemType ? [...items, UNKNOWN] : items);
  return sequenceOf(items);
}

const SURROGATES = { start: 0xd800n, count: 0x800n };

/** The place of a range's bound among the values of its type. */
function ordinalOf(bound: Value): bigint | undefined {
  if (bound.kind !== "char") return integerOf(bound);
  const code = BigInt(bound.text.codePointAt(0) ?? 0);
  return code < SURROGATES.start ? code : code - SURROGATES.count;
}

function withOrdinal(like: Value, ordinal: bigint): Value {
  if (like.kind === "number") return computed(like.type, () => ordinal);
  const code = Number(ordinal < SURROGATES.start ? ordinal : ordinal + SURROGATES.count);
  return code > 0x10ffff ? UNKNOWN : { kind: "char", text: String.fromCodePoint(code) };
}
