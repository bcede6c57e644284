// Reads the `//@ key: value` lines of a case, and the `#@ key: value` lines of a manifest.

import { EverycaseError } from "../../src/base/errors.js";

const KEYS = [
  "cwd",
  "deps",
  "edition",
  "env",
  "features",
  "gap",
  "macros",
  "names-only",
  "pin",
  "run",
  "unseen",
] as const;
type HeaderKey = (typeof KEYS)[number];

export interface Header {
  readonly key: HeaderKey;
  readonly value: string;
  /** The dependency sets and editions that the line is for. With none, it is for all. */
  readonly scope: readonly string[];
}

export function parseHeaders(text: string, path: string): Header[] {
  return [...text.matchAll(/^(?:\/\/|#)@(?:\[(.*?)\])? *([\w-]*):?(.*)$/gm)].map(
    ([line, scope, name, value]) => {
      const key = KEYS.find((known) => known === name);
      if (!key) throw new EverycaseError(`${path}: \`${line}\` has none of the keys ${KEYS.join(", ")}`);
      return { key, value: (value ?? "").trim(), scope: (scope ?? "").split(/[ ,]+/).filter(Boolean) };
    },
  );
}

export function valuesOf(headers: readonly Header[], key: HeaderKey): string[] {
  return headers.filter((header) => header.key === key).map((header) => header.value);
}

export function wordsOf(headers: readonly Header[], key: HeaderKey): string[] {
  return valuesOf(headers, key).flatMap(splitWords);
}

export function environmentOf(headers: readonly Header[]): Record<string, string> {
  return Object.fromEntries(
    valuesOf(headers, "env").map((pair) => {
      const [name, ...value] = pair.split("=");
      return [name, value.join("=")];
    }),
  );
}

/** Splits at spaces. Single quotes keep a word together, or make an empty one. */
export function splitWords(text: string): string[] {
  return [...text.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
}
