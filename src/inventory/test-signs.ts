// Whether code that a `cfg` turns off looks as if it holds tests. It goes by the text, so it can err either way.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { basename, dirname, join } from "../base/paths.js";
import type { Module, Node } from "../expand/model.js";
import { attributeTokens, findAttribute } from "../syntax/attribute.js";
import { stringValue } from "../tokens/literal.js";
import { textOf } from "../tokens/span.js";
import { CLOSING, type Tokens } from "../tokens/token.js";

/** An attribute whose name has the word `test`, `case` or `bench` in it, and that is not in a comment. */
const TEST_ATTRIBUTE = /^[^/\n]{0,200}?#\s*\[\s*(?:\w+\s*::\s*)*(?:\w*test(?:_\w+)?|case|bench)\s*[\](]/m;
const FENCE = /^[ \t]*(?:\/\/[/!]|#!?\[doc).{0,20}(?:```|include_str!)/m;
const MODULE_ITEM = /\bmod\s+(?:r#)?(\w+)\s*;/g;
/** How many files are read to judge one module. */
const MOST_FILES = 50;

export class TestSigns {
  readonly #sign: RegExp;

  constructor(
    private readonly files: FileSource,
    looksForDoctests: boolean,
  ) {
    this.#sign = looksForDoctests ? FENCE : TEST_ATTRIBUTE;
  }

  /** For a module that its own inner `cfg` turns off. */
  inModule({ file, node }: Module): boolean {
    return file ? this.#inFiles([file.path]) : node !== undefined && this.inItem(node);
  }

  inItem(node: Node): boolean {
    const { item, own, module } = node;
    const text =
      node.written === node
        ? textOf(item.span)
        : roughText([...attributeTokens(item.attributes), ...item.tokens]);
    if (this.#sign.test(text)) return true;
    if (item.kind !== "mod" && item.kind !== "macro-call") return false;
    const path = stringValue(findAttribute(own.attributes, "path")?.value?.[0]);
    const inner = item.kind === "mod" && item.body ? item.name.text : "";
    const folders = foldersOf(module).map((folder) => join(folder, inner));
    return this.#inFiles(
      path === undefined ? moduleFiles(text, folders) : folders.map((it) => join(it, path)),
    );
  }

  #inFiles(first: readonly string[]): boolean {
    const paths = new Set(first);
    let count = 0;
    for (const path of paths) {
      const text = this.#textOf(path);
      if (text === undefined) continue;
      if (this.#sign.test(text)) return true;
      if (++count === MOST_FILES) break;
      for (const next of moduleFiles(text, foldersBeside(path))) paths.add(next);
    }
    return false;
  }

  #textOf(path: string): string | undefined {
    try {
      return readText(this.files, path);
    } catch (error) {
      if (error instanceof EverycaseError) return undefined;
      throw error;
    }
  }
}

function moduleFiles(text: string, folders: readonly string[]): string[] {
  return [...text.matchAll(MODULE_ITEM)].flatMap(([, name = ""]) =>
    folders.flatMap((folder) => [join(folder, `${name}.rs`), join(folder, name, "mod.rs")]),
  );
}

/** Where the files of a module's children may lie. */
function foldersOf({ file, node, path }: Module): string[] {
  if (file) return foldersBeside(file.path);
  return node ? foldersOf(node.module).map((folder) => join(folder, path.at(-1) ?? "")) : [];
}

function foldersBeside(path: string): string[] {
  return /^(?:mod|lib|main)\.rs$/.test(basename(path))
    ? [dirname(path)]
    : [path.replace(/\.rs$/, ""), dirname(path)];
}

/** What a macro made has no text of its own. A group that it only passed on does. */
function roughText(tokens: Tokens): string {
  return tokens
    .map((token) => {
      if (token.kind !== "group")
        return token.kind === "doc"
          ? `\n${token.text}\n`
          : token.kind === "ident"
            ? `${token.text} `
            : token.text;
      if (token.delimiter === "none") return roughText(token.tokens);
      if (!token.generated) return `${textOf(token.span)}\n`;
      return `${token.delimiter}${roughText(token.tokens)}${CLOSING[token.delimiter]}\n`;
    })
    .join("");
}
