// Which cfgs a build script may set. The script is read, never run, so the answer errs towards "it may".

import { dirname, join, resolve } from "../files/paths.js";
import type { FileSource } from "../files/source.js";
import { readText } from "../files/text.js";
import { lexText } from "../tokens/lexer.js";
import { quotedValue, stringValue } from "../tokens/literal.js";
import { Refusal } from "../tokens/refusal.js";
import { is, isGroup, nameOf, splitAt, type Token, type Tokens } from "../tokens/token.js";
import { unlessRefused } from "./downloads.js";
import { foldersBelow } from "./globs.js";

/** A build-dependency, by its name in the source. */
export interface BuildLibrary {
  readonly name: string;
  readonly packageName: string;
  /** The root of its lib, if the source is on disk. */
  root(): string | undefined;
}

/** What follows `rustc-cfg=` in a string, as far as it is written out. */
interface Emission {
  readonly text: string;
  /** Whether more is added when the script runs. */
  readonly isOpen: boolean;
}

/** Libraries that set cfgs on a script's behalf, for when their source is not on disk. */
const EMITTING_LIBRARIES =
  /^(?:autocfg|build-rs|cargo-emit|embuild|pyo3-build-config|system-deps|tauri-build)$/;
/** Set by rustc, cargo or a well-known tool. No script arrives at one of these by computing it. */
const RESERVED =
  /^(?:target_\w+|unix|windows|panic|debug_assertions|proc_macro|feature|test|doc|doctest|docsrs|miri|clippy|rustfmt|sanitize)$/;
const DIRECTIVE = /rustc-cfg(?:=([^\n]*)(\n?)|$)/g;

export class BuildScript {
  readonly #emissions: Emission[] = [];
  readonly #words = new Set<string>();
  readonly #strings = new Set<string>();

  constructor(
    private readonly files: FileSource,
    path: string,
    libraries: readonly BuildLibrary[],
  ) {
    const paths = new Set([path]);
    for (const file of paths) this.#scanFile(file, (found) => paths.add(files.realPath(found) ?? found));
    for (const library of libraries.filter(({ name }) => this.#words.has(name))) this.#scanLibrary(library);
  }

  maySet(name: string, value: string | undefined): boolean {
    const option = value === undefined ? name : `${name}="${value}"`;
    return this.#emissions.some(({ text, isOpen }) => {
      if (!isOpen) return text === option;
      if (!option.startsWith(text)) return false;
      if (!RESERVED.test(name) || text.startsWith(name)) return true;
      return this.#strings.has(option) && /^(?:feature|docsrs|miri)$/.test(name);
    });
  }

  #scanFile(path: string, follow: (path: string) => void): void {
    const tokens = this.#tokensOf(path);
    const folders = [dirname(path), path.replace(/\.rs$/, "")];
    const pending = [{ tokens, folders }];
    for (const level of pending) {
      for (const [index, token] of level.tokens.entries()) {
        const before = (steps: number): Token | undefined => level.tokens[index - steps];
        const moduleName = is(before(2), "mod") ? wordOf(before(1)) : undefined;
        if (token.kind === "group") {
          const inner = level.folders.map((folder) => join(folder, moduleName ?? ""));
          pending.push({ tokens: token.tokens, folders: inner });
          if (is(before(1), "!")) this.#scanMacroCall(wordOf(before(2)), token.tokens);
        } else if (moduleName !== undefined && is(token, ";")) {
          const candidates = level.folders.flatMap((it) => [
            `${it}/${moduleName}.rs`,
            `${it}/${moduleName}/mod.rs`,
          ]);
          for (const candidate of candidates) follow(resolve(candidate));
        } else if (token.kind === "ident") this.#words.add(nameOf(token));
        else if (token.kind === "literal") this.#scanString(quotedValue(token));
        // `#[path]` and `include!` name a file in a string.
        const file = stringValue(token);
        if (
          file !== undefined &&
          (is(before(2), "path") || level.tokens.length === 1) &&
          /\.(?:rs|in)$/.test(file)
        ) {
          for (const folder of new Set([dirname(path), ...level.folders])) follow(resolve(folder, file));
        }
      }
    }
  }

  #tokensOf(path: string): Tokens {
    try {
      return lexText(unlessRefused(() => readText(this.files, path)) ?? "");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#emissions.push({ text: "", isOpen: true });
      return [];
    }
  }

  /** `cfg_aliases! { a: { unix }, b: { .. } }` may set `a` and `b`. */
  #scanMacroCall(name: string | undefined, input: Tokens): void {
    if (name !== "cfg_aliases") return;
    for (const [alias, , condition] of splitAt(input, ",")) {
      const text = isGroup(condition, "{") ? wordOf(alias) : undefined;
      this.#emissions.push({ text: text ?? "", isOpen: text === undefined });
    }
  }

  #scanString(string: string): void {
    this.#strings.add(string);
    for (const [, written = "", newline] of string.matchAll(DIRECTIVE)) {
      const [text = "", ...rest] = written.replace(/\s/g, "").split("{");
      // A string that stops in mid-name or mid-value is continued elsewhere, as by `concat!` or `+`.
      const isCutShort = !newline && (/^$|[_=]$/.test(text) || text.split('"').length === 2);
      this.#emissions.push({ text, isOpen: rest.length > 0 || isCutShort });
    }
  }

  #scanLibrary({ packageName, root }: BuildLibrary): void {
    if (packageName === "cfg_aliases" && this.#emissions.length > 0) return;
    const path = root();
    if (path === undefined || packageName === "cfg_aliases" || EMITTING_LIBRARIES.test(packageName)) {
      if (packageName === "cfg_aliases" || EMITTING_LIBRARIES.test(packageName))
        this.#scanString("rustc-cfg=");
      return;
    }
    for (const folder of foldersBelow(this.files, dirname(path))) {
      for (const { name } of this.files.list(folder) ?? []) {
        const file = join(folder, name);
        const text = name.endsWith(".rs") ? unlessRefused(() => readText(this.files, file)) : undefined;
        if (text?.includes("rustc-cfg")) this.#scanFile(file, () => {});
      }
    }
  }
}

function wordOf(token: Token | undefined): string | undefined {
  return token?.kind === "ident" ? nameOf(token) : undefined;
}
