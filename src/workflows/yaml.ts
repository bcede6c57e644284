// A YAML file as plain values that can still say where they were written.

import { type Document, isAlias, isCollection, isNode, parseDocument } from "yaml";
import type { FileSource } from "../base/files/source.js";
import { FileError, readText } from "../base/files/text.js";
import { SourceFile, type Span } from "../tokens/span.js";
import { isRecord, textOfValue, type Value } from "./expression.js";
import { Obscure } from "./model.js";
import type { Placed } from "./placed.js";

/** How far a character of a string may lie past the one before it, white space aside: the length of an escape. */
const LONGEST_ESCAPE = 10;

/** The file can be read, but it is not YAML. */
export class InvalidYaml extends Obscure {}

/** `undefined` if there is no such file. Throws `Obscure` if it cannot be read. */
export function readYaml(files: FileSource, path: string): Yaml | undefined {
  let file = new SourceFile(path, "");
  const invalid = (cause: string, start = 0): Obscure =>
    new InvalidYaml({ file, start, end: start }, `invalid YAML: ${cause.split("\n", 1)[0]}`);
  try {
    const text = readText(files, path);
    if (text === undefined) return undefined;
    file = new SourceFile(path, text);
    const document = parseDocument(text, { prettyErrors: false, merge: true, logLevel: "error" });
    const [error] = document.errors;
    if (error) throw invalid(error.message, error.pos[0]);
    // An anchor can hold its own alias, and a copy refuses that.
    return new Yaml(file, document, [], JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: 10_000 }))));
  } catch (error) {
    if (error instanceof FileError)
      throw new Obscure({ file, start: 0, end: 0 }, `the file ${error.problem}`);
    if (error instanceof Obscure || !(error instanceof Error)) throw error;
    throw invalid(error.message);
  }
}

export class Yaml {
  constructor(
    private readonly file: SourceFile,
    private readonly document: Document,
    private readonly path: readonly (string | number)[],
    /** `undefined` if the key is absent. */
    readonly value: Value | undefined,
  ) {}

  at(...keys: readonly string[]): Yaml {
    return keys.reduce<Yaml>((outer, key) => {
      const { value } = outer;
      return outer.#child(key, isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined);
    }, this);
  }

  entries(): [string, Yaml][] {
    return isRecord(this.value) ? Object.keys(this.value).map((key) => [key, this.at(key)]) : [];
  }

  items(): Yaml[] {
    return Array.isArray(this.value) ? this.value.map((item, index) => this.#child(index, item)) : [];
  }

  /** Its own place, or that of the nearest value around it that has one. */
  span(): Span {
    let node: unknown = this.document.contents;
    for (const key of this.path) {
      const child: unknown = isCollection(node) ? node.get(key, true) : undefined;
      if (!isNode(child)) break;
      node = isAlias(child) ? child.resolve(this.document) : child;
    }
    const [start = 0, end = 0] = (isNode(node) && node.range) || [];
    return { file: this.file, start, end };
  }

  placed(): Placed {
    const text = textOfValue(this.value ?? null);
    let offsets: readonly number[] | undefined;
    return {
      text,
      spanOf: (start, end) => {
        offsets ??= align(text, this.span());
        const [first, last] = [offsets[start], offsets[Math.max(start, end - 1)]];
        return first === undefined || last === undefined
          ? this.span()
          : { file: this.file, start: first, end: last + 1 };
      },
    };
  }

  #child(key: string | number, value: Value | undefined): Yaml {
    return new Yaml(this.file, this.document, [...this.path, key], value);
  }
}

/** The offset of each unit of a string. Quoting, folding and indenting only add characters, or change white space. */
function align(value: string, { file: { text }, start, end }: Span): number[] {
  const isBlock = /[|>]/.test(text.charAt(start));
  let at = isBlock ? text.indexOf("\n", start) + 1 : start + Number(/["']/.test(text.charAt(start)));
  return value.split("").map((unit) => {
    if (unit.trim() === "") return at;
    while (at < end - 1 && text.charAt(at).trim() === "") at++;
    const skipped = text.slice(at, Math.min(end, at + LONGEST_ESCAPE)).indexOf(unit);
    if (skipped < 0) return at;
    at += skipped + 1;
    return at - 1;
  });
}
