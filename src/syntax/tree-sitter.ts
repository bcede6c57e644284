// The only code that sees tree-sitter. It tells where the items of a text end, or where the text is not Rust.

import { Edit, Language, type Node, Parser, type Tree } from "web-tree-sitter";
import { changeBetween } from "./text-change.js";

/** What the host supplies for the parser, which is two WebAssembly modules. */
export interface ParserSource {
  /** Tree-sitter itself. Without this, web-tree-sitter looks for the file beside its own code. */
  runtime?(): Uint8Array | Promise<Uint8Array>;
  /** The Rust grammar. It is asked for only once the runtime has been compiled. */
  grammar(): Uint8Array | Promise<Uint8Array>;
  /** Milliseconds, by which a parse that takes too long is given up. */
  clock(): number;
}

export interface ItemExtent {
  readonly end: number;
  /** For a module with a body, its items. */
  readonly inside: readonly ItemExtent[] | undefined;
}

export interface ParseError {
  readonly start: number;
  readonly end: number;
  /** The token that the parser had to make up, if that was the trouble. */
  readonly missing: string | undefined;
}

export interface ItemBounds {
  /** Empty if there are errors, since an error can swallow the items after it. */
  readonly items: readonly ItemExtent[];
  readonly errors: readonly ParseError[];
}

const CHUNK = 4096;
/** Tree-sitter's memory is limited, and is never given back. */
const LONGEST_TEXT = 2 * 1024 * 1024;
const LONGEST_KEPT_TEXT = LONGEST_TEXT / 8;
const MOST_ERRORS = 20;
/** A round is a hundred steps of the parser. */
const ROUNDS_PER_LOOK = 128;
const NOT_AN_END: ReadonlySet<string> = new Set(["attribute_item", "line_comment", "block_comment"]);

// WebAssembly memory is never given back, so a process has one parser, whatever the number of projects.
let loaded: { readonly parser: Parser; readonly clock: () => number } | undefined;
let loading: Promise<void> | undefined;
/** The last text without errors. In an editor the next one is mostly that text again, with one change. */
let latest: { readonly text: string; readonly tree: Tree } | undefined;

/** Must have settled before the first parse. Once a source has served, later ones are not used. */
export function loadParser(source: ParserSource): Promise<void> {
  loading ??= load(source).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(source: ParserSource): Promise<void> {
  const wasmBinary = await source.runtime?.();
  await Parser.init(wasmBinary && { wasmBinary: wasmBinary.slice().buffer });
  const parser = new Parser().setLanguage(await Language.load(await source.grammar()));
  loaded = { parser, clock: source.clock };
}

/** `undefined` if the text would cost too much. */
export function findItemBounds(text: string): ItemBounds | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const tree = reparse(text) ?? parse(text);
  if (!tree) return undefined;
  const root = tree.rootNode;
  const found = root.hasError
    ? { items: [], errors: errorsIn(root) }
    : { items: extentsIn(root), errors: [] };
  if (root.hasError || text.length > LONGEST_KEPT_TEXT) tree.delete();
  else keep({ text, tree });
  return found;
}

function parse(text: string, edited?: Tree): Tree | undefined {
  if (!loaded) throw new Error("the parser has not been loaded");
  const { parser, clock } = loaded;
  const tree = parser.parse((index) => chunkAt(text, index), edited, {
    progressCallback: watchdog(text.length, clock),
  });
  if (!tree) parser.reset();
  return tree ?? undefined;
}

/** Gives up on an error, since where it is put may depend on the earlier tree. */
function reparse(text: string): Tree | undefined {
  const change = latest && changeBetween(latest.text, text);
  if (!latest || !change) return undefined;
  const edited = latest.tree.copy();
  edited.edit(new Edit(change));
  const tree = parse(text, edited);
  edited.delete();
  if (!tree?.rootNode.hasError) return tree;
  tree.delete();
  return undefined;
}

function keep(sound: typeof latest): void {
  latest?.tree.delete();
  latest = sound;
}

/**
 * Recovery from junk takes quadratic time in the same number of steps, so only the clock can tell. This allows
 * a second, and ten times what sound text of this length takes.
 */
function watchdog(length: number, clock: () => number): () => boolean {
  let rounds = 0;
  let deadline: number | undefined;
  return () => {
    if (++rounds % ROUNDS_PER_LOOK !== 0) return false;
    const now = clock();
    deadline ??= now + 1_000 + 0.003 * length;
    return now > deadline;
  };
}

/** Given a whole string, web-tree-sitter cuts it into pieces that may end inside a surrogate pair. */
function chunkAt(text: string, index: number): string {
  const last = text.charCodeAt(index + CHUNK - 1);
  return text.slice(index, index + CHUNK + (last >= 0xd800 && last <= 0xdbff ? 1 : 0));
}

function extentsIn(list: Node): ItemExtent[] {
  const extents: ItemExtent[] = [];
  for (const node of list.namedChildren) {
    const { type } = node;
    if (NOT_AN_END.has(type)) continue;
    // The `;` after a macro call is a node of its own.
    if (type === "empty_statement") extents.pop();
    const body = type === "mod_item" ? node.childForFieldName("body") : null;
    extents.push({ end: node.endIndex, inside: body ? extentsIn(body) : undefined });
  }
  return extents;
}

function errorsIn(root: Node): ParseError[] {
  const errors: ParseError[] = [];
  const pending = [root];
  for (let node = pending.pop(); node && errors.length < MOST_ERRORS; node = pending.pop()) {
    const faulty = node.children.filter((child) => child.hasError);
    for (const child of faulty.reverse()) pending.push(child);
    if (faulty.length > 0) continue;
    const culprit = node.isError ? firstStray(node) : node;
    const missing = node.isMissing ? node.type : undefined;
    errors.push({ start: culprit.startIndex, end: node.endIndex, missing });
  }
  return errors;
}

/** An error node often begins with sound items that it swallowed. */
function firstStray(error: Node): Node {
  return error.children.find(({ type }) => !/_item$|_declaration$|^macro_/.test(type)) ?? error;
}
