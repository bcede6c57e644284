// `--partition`: which of the selected tests fall to one shard.

import xxhash from "xxhash-wasm";
import { EverycaseError } from "../base/errors.js";

export interface Partition {
  readonly kind: "count" | "slice" | "hash";
  /** From 1 to `total`. */
  readonly shard: bigint;
  readonly total: bigint;
}

interface Entry {
  readonly name: string;
  readonly ignored: boolean;
}

export function parsePartition(text: string): Partition {
  const [, written, shard = "", total = ""] = /^(\w+):(\d+)\/(\d+)$/.exec(text) ?? [];
  const kind = (["count", "slice", "hash"] as const).find((known) => known === written);
  if (!kind)
    throw new EverycaseError(`the partition \`${text}\` is not \`slice:M/N\`, \`hash:M/N\` or \`count:M/N\``);
  if (BigInt(shard) < 1n || BigInt(shard) > BigInt(total))
    throw new EverycaseError(
      `in the partition \`${text}\`, the shard must be from 1 to the number of shards`,
    );
  return { kind, shard: BigInt(shard), total: BigInt(total) };
}

/** `binaries` has each binary's selected tests, all in nextest's order. Ignored tests are dealt out apart. */
export async function testsInShard<T extends Entry>(
  { kind, shard, total }: Partition,
  binaries: readonly (readonly T[])[],
): Promise<ReadonlySet<T>> {
  const isOurs = (number: bigint): boolean => number % total === shard - 1n;
  if (kind === "hash") {
    const { h64 } = await xxhash();
    return new Set(binaries.flat().filter(({ name }) => isOurs(h64(name))));
  }
  const decks = (kind === "slice" ? [binaries.flat()] : binaries).flatMap((tests) => [
    tests.filter(({ ignored }) => !ignored),
    tests.filter(({ ignored }) => ignored),
  ]);
  return new Set(decks.flatMap((deck) => deck.filter((_, index) => isOurs(BigInt(index)))));
}
