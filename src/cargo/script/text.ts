// The names and strings in a build script, with its modules and the files that it includes.

import { unlessUserError } from "../../base/errors.js";
import type { FileSource } from "../../base/files/source.js";
import { readText } from "../../base/files/text.js";
import { dirname, join, resolve } from "../../base/paths.js";
import { lexFile } from "../../tokens/lexer.js";
import { quotedValue } from "../../tokens/literal.js";
import { scan } from "../../tokens/scan.js";
import { SourceFile } from "../../tokens/span.js";
import { is, nameOf, type Token, type Tokens } from "../../tokens/token.js";

/** The tokens of a file, or those between one pair of brackets. */
export interface Level {
  readonly tokens: Tokens;
  /** Where the brackets stand. */
  readonly outer: Position | undefined;
  /** Where a `mod` of this level may have its file. Trying too many does no harm. */
  readonly folders: readonly string[];
  /** The macro whose input this is, or any `include` macro further out. */
  readonly macro: string | undefined;
}

export interface Position {
  readonly level: Level;
  readonly index: number;
}

/** A string that speaks to cargo. One that is printed as a whole line ends in a newline here. */
export interface Directive {
  readonly text: string;
  /** Absent for the contents of an included file. */
  readonly position?: Position;
}

const DIRECTIVE_SIGN = /rustc-|^cargo::?\{/;

export class ScriptText {
  readonly words = new Set<string>();
  readonly strings = new Set<string>();
  readonly directives: Directive[] = [];
  /** The first is that of the first file that was added. */
  readonly levels: Level[] = [];
  /** False if some part is not valid Rust, so that a string may have been missed. */
  isComplete = true;
  readonly #read = new Set<string>();

  constructor(
    private readonly files: FileSource,
    private readonly packageFolder: string,
  ) {}

  add(root: string): void {
    const paths = [root];
    for (const path of paths) {
      const real = this.files.realPath(path);
      if (real === undefined || this.#read.has(real)) continue;
      this.#read.add(real);
      const folders = [dirname(path), path.replace(/\.rs$/, "")];
      const levels: Level[] = [{ tokens: this.#tokensOf(path), outer: undefined, folders, macro: undefined }];
      for (const level of levels) {
        this.levels.push(level);
        for (const index of level.tokens.keys()) {
          const inner = this.#note(level, index);
          if (inner) levels.push(inner);
          for (const file of this.#filesNamed(level, index, dirname(path))) {
            if (level.macro === "include_str") this.directives.push({ text: this.#textOf(file) });
            else paths.push(file);
          }
        }
      }
    }
  }

  /** Every place where this word stands. */
  mentionsOf(word: string): Position[] {
    const positions: Position[] = [];
    for (const level of this.words.has(word) ? this.levels : []) {
      for (const [index, token] of level.tokens.entries()) {
        if (wordOf(token) === word) positions.push({ level, index });
      }
    }
    return positions;
  }

  /** Records one token. For a group it returns the level inside. */
  #note(level: Level, index: number): Level | undefined {
    const { tokens, folders, macro } = level;
    const token = tokens[index];
    if (token?.kind === "ident") this.words.add(nameOf(token));
    if (token?.kind === "literal") {
      const text = quotedValue(token);
      const end = macro === "println" || macro === "writeln" ? "\n" : "";
      this.strings.add(text);
      if (DIRECTIVE_SIGN.test(text)) this.directives.push({ text: text + end, position: { level, index } });
    }
    if (token?.kind !== "group") return undefined;
    const called = is(tokens[index - 1], "!") ? wordOf(tokens[index - 2]) : undefined;
    return {
      tokens: token.tokens,
      outer: { level, index },
      folders: folders.map((folder) => join(folder, moduleBefore(tokens, index) ?? "")),
      macro: macro?.startsWith("include") ? macro : called,
    };
  }

  /** The files that a token may bring in: as the `;` of `mod m;`, or as the string of `#[path]` or an include. */
  #filesNamed({ tokens, folders, macro }: Level, index: number, fileFolder: string): string[] {
    const token = tokens[index];
    const name = is(token, ";") ? moduleBefore(tokens, index) : undefined;
    if (name !== undefined)
      return folders.flatMap((it) => [join(it, `${name}.rs`), join(it, name, "mod.rs")]);
    if (token?.kind !== "literal") return [];
    const path = quotedValue(token);
    if (macro === "include" || macro === "include_str") {
      // The second is for a path that is appended to `env!("CARGO_MANIFEST_DIR")`.
      return [resolve(fileFolder, path), resolve(this.packageFolder, `./${path}`)];
    }
    const isPathAttribute =
      is(tokens[index - 2], "path") && is(tokens[index - 1], "=") && path.endsWith(".rs");
    return isPathAttribute ? folders.map((folder) => resolve(folder, path)) : [];
  }

  #textOf(path: string): string {
    return unlessUserError(() => readText(this.files, path)) ?? "";
  }

  #tokensOf(path: string): Tokens {
    const text = this.#textOf(path);
    const scanned = scan(text);
    if (scanned.faults.length > 0) this.isComplete = false;
    return lexFile(new SourceFile(path, text), 2018, scanned);
  }
}

function moduleBefore(tokens: Tokens, index: number): string | undefined {
  return is(tokens[index - 2], "mod") ? wordOf(tokens[index - 1]) : undefined;
}

export function wordOf(token: Token | undefined): string | undefined {
  return token?.kind === "ident" ? nameOf(token) : undefined;
}
