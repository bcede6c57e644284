// Which packages a macro or a script needs, from `cargo tree`. Unlike `cargo metadata`, that takes the package
// flags of `cargo test`, so it gives the same features and downloads nothing more.

import { cached } from "../../base/lazy.js";

/** `name@version`. */
export type PackageKey = string;

export const TREE_FLAGS: readonly string[] = [
  "--edges=normal,build,dev",
  "--charset=ascii",
  "--format={p}|{f}",
];

interface TreeNode {
  readonly key: PackageKey;
  readonly edges: Readonly<Record<EdgeKind, Set<TreeNode>>>;
}

type EdgeKind = "normal" | "build" | "dev";

const HEADING = /^([| ]*)\[(build|dev)-dependencies\]$/;
const PACKAGE = /^((?:[|` ][- ]{3})*)(\S+) v([^\s|]+)(?: \(proc-macro\))?(?: \((.*)\))?\|(\S*)( \(\*\))?$/;
const FOLDER = /^(?:\/|[A-Za-z]:[\\/]|\\\\)/;
const INDENT = 4;

export function keyOf({ name, version }: { readonly name: string; readonly version: string }): PackageKey {
  return `${name}@${version}`;
}

export class DependencyTree {
  /** The packages that are not downloaded, each with its folder. */
  readonly local = new Map<PackageKey, string>();
  /** A package that is built with two sets of features has two nodes. */
  readonly #nodes = new Map<string, TreeNode>();

  constructor(text: string) {
    const path: { node: TreeNode; kind: EdgeKind }[] = [];
    for (const line of text.split(/\r?\n/)) {
      const [, margin, heading] = HEADING.exec(line) ?? [];
      const headed = margin === undefined ? undefined : path[margin.length / INDENT];
      if (headed) headed.kind = heading as EdgeKind;
      const [, indent, name = "", version = "", source = "", features] = PACKAGE.exec(line) ?? [];
      if (indent === undefined) continue;
      const key = keyOf({ name, version });
      if (FOLDER.test(source)) this.local.set(key, source);
      const node = cached(this.#nodes, `${key} ${source} ${features}`, () => ({
        key,
        edges: { normal: new Set<TreeNode>(), build: new Set<TreeNode>(), dev: new Set<TreeNode>() },
      }));
      path.length = indent.length / INDENT;
      const parent = path.at(-1);
      parent?.node.edges[parent.kind].add(node);
      path.push({ node, kind: "normal" });
    }
  }

  has(key: PackageKey): boolean {
    return this.#named(key).length > 0;
  }

  /** The packages that must be compiled before this one's library, at any depth. */
  belowLibrary(key: PackageKey): Set<PackageKey> {
    return closureOf(this.#named(key).flatMap(({ edges }) => [...edges.normal, ...edges.build]));
  }

  /** The same for its build script. */
  belowScript(key: PackageKey): Set<PackageKey> {
    return closureOf(this.#named(key).flatMap(({ edges }) => [...edges.build]));
  }

  directlyBelow(key: PackageKey): PackageKey[] {
    return this.#named(key).flatMap(({ edges }) => [...edges.normal].map((node) => node.key));
  }

  #named(key: PackageKey): TreeNode[] {
    return [...this.#nodes.values()].filter((node) => node.key === key);
  }
}

function closureOf(starts: readonly TreeNode[]): Set<PackageKey> {
  const reached = new Set(starts);
  for (const { edges } of reached) for (const next of [...edges.normal, ...edges.build]) reached.add(next);
  return new Set([...reached].map(({ key }) => key));
}
