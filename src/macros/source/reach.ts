// Finds the code that an entry function can reach. No types are inferred, so it finds rather too much.

import { angleDepthChange } from "../../syntax/angles.js";
import { bodyOf, type Item } from "../../syntax/item.js";
import { readItems } from "../../syntax/read-items.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import { type Import, readImports } from "../../syntax/use-tree.js";
import { isKeyword } from "../../tokens/keywords.js";
import { type Ident, is, nameOf, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import { isTemplateMacro, macroBefore } from "./output-text.js";
import { Scope, type ScopedItem } from "./scopes.js";

/** Code that no path leads to: a method, or a macro. It is reached once `isReached` says so. */
interface Waiting {
  readonly code: ScopedItem;
  isReached(): boolean;
}

export class Reach {
  /** Whether reached code calls a library whose source is not on disk. */
  callsAbsentLibrary = false;
  readonly #reached = new Set<ScopedItem>();
  readonly #unvisited: ScopedItem[] = [];
  /** Every word in the code that has been reached. */
  readonly #words = new Set<string>();
  #waiting: Waiting[] = [];

  /** `roots` are the crates in which code is looked for. */
  constructor(roots: Iterable<Scope>) {
    const scopes = [...roots];
    for (const scope of scopes) {
      scopes.push(...scope.children);
      for (const scoped of scope.items) this.#index(scoped);
    }
  }

  /** The entry, and then each item that it can lead to, once. */
  *from(entry: ScopedItem): Generator<ScopedItem> {
    this.#add(entry);
    while (this.#unvisited.length > 0) {
      for (const scoped of this.#unvisited.splice(0)) {
        yield scoped;
        this.#visit(scoped);
      }
      this.#waiting = this.#waiting.filter(({ code, isReached }) => !isReached() || this.#add(code));
    }
  }

  #add(scoped: ScopedItem): undefined {
    if (this.#reached.size < this.#reached.add(scoped).size) this.#unvisited.push(scoped);
  }

  #index(scoped: ScopedItem): void {
    const { item } = scoped;
    if (item.kind === "impl" || item.kind === "trait") {
      this.#indexMembers(scoped);
    } else if (item.kind === "macro-rules") {
      this.#waiting.push({ code: scoped, isReached: () => this.#words.has(nameOf(item.name)) });
    } else if (item.kind === "macro-call") {
      // A call that was not expanded, such as `lazy_static!`, may define any of the constants that it names.
      const names = wordsIn(item.input.tokens)
        .map(nameOf)
        .filter((name) => /^[A-Z][A-Z_\d]+$/.test(name));
      this.#waiting.push({ code: scoped, isReached: () => names.some((name) => this.#words.has(name)) });
    }
  }

  /** A method counts once its type has been named, and it has been too. A trait of a library calls it unnamed. */
  #indexMembers({ item, scope }: ScopedItem): void {
    const { trait, type } = item.kind === "impl" ? readImplHeader(item) : { trait: [], type: [] };
    const ownItems = (tokens: Tokens): ScopedItem[] =>
      referencesIn(tokens)
        .paths.flatMap((path) => scope.resolve(path))
        .filter(isItem);
    const isType = ({ item: { kind } }: ScopedItem): boolean => kind === "struct" || kind === "enum";
    const inTrait = ownItems(trait);
    const types = ownItems(type).filter(isType);
    if (types.length === 0) types.push(...inTrait.filter(isType));
    const isCalledUnnamed = trait.length > 0 && !inTrait.some((each) => each.item.kind === "trait");
    const body = bodyOf(item);
    for (const member of body ? readItems(body.tokens, body.span).items : []) {
      const isNamed = (): boolean => isCalledUnnamed || !member.name || this.#words.has(nameOf(member.name));
      const hasType = (): boolean => types.length === 0 || types.some((each) => this.#reached.has(each));
      this.#waiting.push({ code: { item: member, scope }, isReached: () => isNamed() && hasType() });
    }
  }

  #visit({ item, scope }: ScopedItem): void {
    const { paths, imports, words } = referencesIn(item.tokens);
    // An item does not call itself by being declared, and its namesakes are not reached by that.
    for (const word of words) if (word !== item.name) this.#words.add(nameOf(word));
    const inside = scope.withImports(imports);
    for (const path of paths) {
      for (const target of inside.resolve(path)) {
        if (target === "absent") this.callsAbsentLibrary = true;
        else if (isItem(target) && target.item.kind !== "trait") this.#add(target);
      }
    }
  }
}

function isItem(target: Scope | ScopedItem | "absent"): target is ScopedItem {
  return target !== "absent" && !(target instanceof Scope);
}

interface References {
  readonly paths: SimplePath[];
  readonly imports: Import[];
  readonly words: Ident[];
}

/** What the code names. In a template that is only what is filled in, as `#name`. */
function referencesIn(code: Tokens): References {
  const found: References = { paths: [], imports: [], words: [] };
  const levels = [{ tokens: unsealed(code), isTemplate: false }];
  for (const { tokens, isTemplate } of levels) {
    let segments: Ident[] = [];
    for (const [index, token] of tokens.entries()) {
      if (token.kind === "group") {
        const inner = isTemplate || isTemplateMacro(macroBefore(tokens, index) ?? "");
        levels.push({ tokens: unsealed(token.tokens), isTemplate: inner });
      }
      const before = tokens[index - 1];
      if (token.kind !== "ident" || (isTemplate && !is(before, "#"))) continue;
      if (token.text === "use") found.imports.push(...importsAt(tokens, index));
      found.words.push(token);
      if (is(before, "::") && tokens[index - 2] === segments.at(-1)) {
        segments.push(token);
      } else if (!is(before, ".") && (is(tokens[index + 1], "::") || !isKeyword(token.text, token.edition))) {
        segments = [token];
        found.paths.push({ global: false, segments });
      }
    }
  }
  return found;
}

function importsAt(tokens: Tokens, start: number): Import[] {
  const end = tokens.findIndex((token, index) => index > start && is(token, ";"));
  const { items } = readItems(tokens.slice(start, end + 1), (tokens[start] as Token).span);
  const isPlain = !tokens.slice(start, end).some((token) => is(token, "$") || is(token, "<"));
  return isPlain && items[0]?.kind === "use" ? readImports(items[0]) : [];
}

/** The two sides of `impl Trait for Type`. `trait` is empty if there is none. */
function readImplHeader(item: Item): { readonly trait: Tokens; readonly type: Tokens } {
  const all = item.tokens.slice(item.tokens.findIndex((token) => is(token, "impl")) + 1, -1);
  const where = all.findIndex((token) => is(token, "where"));
  const header = withoutGenerics(where < 0 ? all : all.slice(0, where));
  const keyword = header.findIndex((token) => is(token, "for"));
  return { trait: header.slice(0, Math.max(keyword, 0)), type: header.slice(keyword + 1) };
}

function withoutGenerics(header: Tokens): Tokens {
  if (!is(header[0], "<")) return header;
  let depth = 0;
  const end = header.findIndex((token) => {
    depth += angleDepthChange(token);
    return depth <= 0;
  });
  return header.slice(end + 1);
}

function wordsIn(tokens: Tokens): Ident[] {
  return tokens.filter((token) => token.kind === "ident");
}
