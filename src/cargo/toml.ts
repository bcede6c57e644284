// Typed access to a TOML file. Every table knows where it is written, so every complaint can name a line.

import { parse, TomlError } from "smol-toml";
import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { readText, withoutByteOrderMark } from "../base/files/text.js";
import { cached } from "../base/lazy.js";
import { keyLine } from "./key-line.js";
import type { KeyPath } from "./model.js";

/** A string that is made anew is slow to look up as a key. */
const underscored = new Map<string, string>();

type Values = Readonly<Record<string, unknown>>;

interface Document {
  readonly path: string;
  readonly text: string;
}

/** The file's top table, or `undefined` if there is no such file. */
export function readToml(files: FileSource, path: string): Table | undefined {
  const text = readText(files, path);
  return text === undefined ? undefined : parseToml(text, path);
}

export function parseToml(saved: string, path: string): Table {
  const text = withoutByteOrderMark(saved);
  try {
    return new Table({ path, text }, [], parse(text, { integersAsBigInt: "asNeeded" }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n", 1)[0]?.replace("Invalid TOML document: ", "");
    throw new EverycaseError(`${path}:${error.line}: invalid TOML: ${cause}`);
  }
}

export class Table {
  #tables: Map<string, Table> | undefined;

  constructor(
    readonly document: Document,
    readonly keyPath: KeyPath,
    private readonly values: Values,
  ) {}

  keys(): string[] {
    return Object.keys(this.values);
  }

  has(key: string): boolean {
    return Object.hasOwn(this.values, key);
  }

  value(key: string): unknown {
    return Object.hasOwn(this.values, key) ? this.values[key] : undefined;
  }

  /** `key`, or its older spelling with underscores if only that is present. */
  spelling(key: string): string {
    return this.has(key) ? key : cached(underscored, key, () => key.replaceAll("-", "_"));
  }

  string(key: string): string | undefined {
    return this.#typed(key, "a string", isString);
  }

  requiredString(key: string): string {
    const value = this.string(key);
    if (value === undefined) throw this.error(`\`${this.nameOf(key)}\` is missing`);
    return value;
  }

  boolean(key: string): boolean | undefined {
    return this.#typed(key, "true or false", (value) => typeof value === "boolean");
  }

  strings(key: string): readonly string[] | undefined {
    return this.#typed(key, "an array of strings", (value) => Array.isArray(value) && value.every(isString));
  }

  holdsTable(key: string): boolean {
    return isTable(this.value(key));
  }

  /** The table under `key`. An absent one reads as empty. It is the same object each time. */
  table(key: string): Table {
    this.#tables ??= new Map();
    return cached(
      this.#tables,
      key,
      () =>
        new Table(
          this.document,
          this.keyPath.concat(key),
          this.#typed<Values>(key, "a table", isTable) ?? {},
        ),
    );
  }

  at(path: readonly string[]): Table {
    return path.reduce<Table>((outer, key) => outer.table(key), this);
  }

  /** The tables of `[[key]]`. A string in the array stands for a table with that value under `shorthand`. */
  tables(key: string, shorthand?: string): Table[] {
    return (this.#typed<unknown[]>(key, "an array of tables", Array.isArray) ?? []).map((entry, index) => {
      const values = shorthand && isString(entry) ? { [shorthand]: entry } : entry;
      if (!isTable(values)) throw this.error(`\`${this.nameOf(key)}\` must be an array of tables`, key);
      return new Table(this.document, [...this.keyPath, key, index], values);
    });
  }

  nameOf(key: string): string {
    return [...this.keyPath.filter(isString), key].join(".");
  }

  /** An error at this table, or at one of its keys. */
  error(message: string, ...keys: KeyPath): EverycaseError {
    const { path, text } = this.document;
    return new EverycaseError(`${path}:${keyLine(text, [...this.keyPath, ...keys])}: ${message}`);
  }

  #typed<T>(key: string, expected: string, fits: (value: unknown) => boolean): T | undefined {
    const value = this.value(key);
    if (value === undefined || fits(value)) return value as T | undefined;
    throw this.error(`\`${this.nameOf(key)}\` must be ${expected}`, key);
  }
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isTable(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
