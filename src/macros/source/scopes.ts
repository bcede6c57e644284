// The names in the crates of a macro or a build script. Lookup errs towards finding too much: it knows no
// namespaces, no visibility and no local variables.

import type { Crate } from "../../cargo/model.js";
import type { Item } from "../../syntax/item.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import { type Import, readExternCrate, readImports } from "../../syntax/use-tree.js";
import { nameOf } from "../../tokens/token.js";

/** A module after `cfg`s and `macro_rules!` have been applied. The crate's own tests are not among its items. */
export interface SourceModule {
  readonly items: readonly Item[];
  readonly children: readonly { readonly name: string; readonly module: SourceModule }[];
}

/** An item, with the scope in which its paths are looked up. */
export interface ScopedItem {
  readonly item: Item;
  readonly scope: Scope;
}

/** What a name can lead to. `absent` is a library whose source is not on disk. */
export type Target = Scope | ScopedItem | "absent";

export class Scope {
  readonly root: Scope;
  /** The items of this module, named or not. */
  readonly items: ScopedItem[] = [];
  readonly children: Scope[] = [];
  readonly #named = new Map<string, Target[]>();
  readonly #imports: Import[] = [];
  readonly #found = new Map<string, readonly Target[]>();
  #globbed: readonly Scope[] | undefined;

  constructor(
    readonly crate: Crate,
    /** The library that the crate knows by this name, if it is worth following. */
    private readonly library: (name: string) => Target | undefined,
    private readonly parent?: Scope,
    /** A function's body also sees the names of its module. */
    private readonly isBody = false,
  ) {
    this.root = parent?.root ?? this;
  }

  declare({ items, children }: SourceModule): this {
    for (const item of items) {
      if (item.kind === "use") this.#imports.push(...readImports(item));
      else if (item.kind === "extern-crate") this.#declareCrate(item);
      else this.#declareItem(item);
    }
    for (const { name, module } of children) {
      const child = new Scope(this.crate, this.library, this).declare(module);
      this.children.push(child);
      this.#bind(name, child);
    }
    return this;
  }

  /** The scope of a function body that has these imports. */
  withImports(imports: readonly Import[]): Scope {
    if (imports.length === 0) return this;
    const body = new Scope(this.crate, this.library, this, true);
    body.#imports.push(...imports);
    return body;
  }

  /** Where the path leads. A type ends it, since what follows is a method or a variant. */
  resolve({ segments }: SimplePath): readonly Target[] {
    const [first, ...rest] = segments.map(nameOf);
    let targets = first === undefined ? [this.root] : this.#start(first, rest.length > 0);
    for (const name of rest)
      targets = targets.flatMap((target) => (target instanceof Scope ? target.#member(name) : target));
    return targets;
  }

  #start(name: string, hasMore: boolean): readonly Target[] {
    if (name === "crate" || name === "$crate") return [this.root];
    const own = this.#member(name);
    if (this.isBody && this.parent) return [...own, ...this.parent.#start(name, hasMore)];
    const library = this.library(name);
    if (library) return [...own, library];
    // In edition 2015 a path in a `use` starts at the root, and so does the name that `extern crate` gives.
    return own.length === 0 && hasMore ? this.root.#member(name) : own;
  }

  #member(name: string): readonly Target[] {
    if (name === "self" || name === "super") {
      const scope = this.isBody ? undefined : name === "self" ? this : this.parent;
      return scope ? [scope] : [];
    }
    const known = this.#found.get(name);
    if (known) return known;
    const targets = new Set(this.#named.get(name));
    // Imports can be circular. A lookup that comes back here finds the module's own items.
    this.#found.set(name, [...targets]);
    for (const { path, name: alias } of this.#imports) {
      if (alias && nameOf(alias) === name) for (const target of this.resolve(path)) targets.add(target);
    }
    if (targets.size === 0) for (const target of this.#throughGlobs(name, new Set())) targets.add(target);
    this.#found.set(name, [...targets]);
    return [...targets];
  }

  #throughGlobs(name: string, visited: Set<Scope>): Target[] {
    if (visited.size === visited.add(this).size) return [];
    if (!this.#globbed) {
      this.#globbed = [];
      const globs = this.#imports.filter((each) => !each.name);
      this.#globbed = globs
        .flatMap(({ path }) => this.resolve(path))
        .filter((target) => target instanceof Scope);
    }
    return this.#globbed.flatMap((scope) =>
      scope.#hasOwn(name) ? scope.#member(name) : scope.#throughGlobs(name, visited),
    );
  }

  #hasOwn(name: string): boolean {
    return this.#named.has(name) || this.#imports.some((each) => each.name && nameOf(each.name) === name);
  }

  #declareItem(item: Item): void {
    const scoped = { item, scope: this };
    this.items.push(scoped);
    if (item.name) this.#bind(nameOf(item.name), scoped);
  }

  #declareCrate(item: Item): void {
    const { crate, name } = readExternCrate(item);
    this.#imports.push({ path: { global: true, segments: [crate] }, name, moduleOnly: true });
  }

  #bind(name: string, target: Target): void {
    this.#named.set(name, [...(this.#named.get(name) ?? []), target]);
  }
}
