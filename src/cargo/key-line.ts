// The TOML parser keeps no positions, so this walks a text that it has accepted to find where a key stands.

import { parse } from "smol-toml";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import type { KeyPath } from "./model.js";

/** The line of a key, table or array element of a manifest. If it is absent, that of the table around it. */
export function manifestLine(files: FileSource, manifestPath: string, keyPath: KeyPath): number {
  return keyLine(readText(files, manifestPath) ?? "", keyPath);
}

export function keyLine(text: string, wanted: KeyPath): number {
  let best = { depth: 0, offset: 0 };
  new KeyWalker(text, (path, offset) => {
    let depth = 0;
    while (depth < wanted.length && path[depth] === wanted[depth]) depth++;
    if (depth > best.depth) best = { depth, offset };
  }).document();
  return text.slice(0, best.offset).split("\n").length;
}

const TOKEN =
  /#[^\n]*|"""(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"[^\\"]*(?:\\.[^\\"]*)*"|'[^']*'|[\w+:-]+|\n|\S/gs;

class KeyWalker {
  readonly #tokens: readonly RegExpExecArray[];
  /** How many `[[tables]]` each path has had so far. */
  readonly #counts = new Map<string, number>();
  #at = 0;

  constructor(
    text: string,
    private readonly visit: (path: KeyPath, offset: number) => void,
  ) {
    this.#tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith("#"));
  }

  document(): void {
    let table: KeyPath = [];
    while (this.#skip("\n")) {
      if (this.#peek() === "[") table = this.#header();
      else this.#assignment(table);
    }
  }

  #header(): KeyPath {
    const offset = this.#offset();
    this.#eat("[");
    const isArray = this.#eat("[");
    const keys = this.#keys();
    const path: (string | number)[] = [];
    for (const [index, key] of keys.entries()) {
      const id = JSON.stringify([...path, key]);
      if (isArray && index === keys.length - 1) this.#counts.set(id, (this.#counts.get(id) ?? 0) + 1);
      const count = this.#counts.get(id);
      path.push(...(count === undefined ? [key] : [key, count - 1]));
    }
    this.#skip("]");
    this.visit(path, offset);
    return path;
  }

  #assignment(table: KeyPath): void {
    const offset = this.#offset();
    const path = [...table, ...this.#keys()];
    this.visit(path, offset);
    this.#eat("=");
    this.#value(path);
  }

  #value(path: KeyPath): void {
    if (this.#eat("{")) {
      while (this.#skip("\n", ",") && !this.#eat("}")) this.#assignment(path);
    } else if (this.#eat("[")) {
      for (let index = 0; this.#skip("\n", ",") && !this.#eat("]"); index++) {
        this.visit([...path, index], this.#offset());
        this.#value([...path, index]);
      }
    } else {
      do this.#at++;
      while (!["\n", ",", "]", "}", undefined].includes(this.#peek()));
    }
  }

  #keys(): string[] {
    const keys: string[] = [];
    do {
      const token = this.#tokens[this.#at++]?.[0] ?? "";
      keys.push(/^["']/.test(token) ? String(parse(`key = ${token}`).key) : token);
    } while (this.#eat("."));
    return keys;
  }

  /** Passes over these tokens, and says whether any other is left. */
  #skip(...tokens: readonly string[]): boolean {
    while (tokens.includes(this.#peek() ?? "")) this.#at++;
    return this.#at < this.#tokens.length;
  }

  #eat(token: string): boolean {
    const found = this.#peek() === token;
    if (found) this.#at++;
    return found;
  }

  #peek(): string | undefined {
    return this.#tokens[this.#at]?.[0];
  }

  #offset(): number {
    return this.#tokens[this.#at]?.index ?? 0;
  }
}
