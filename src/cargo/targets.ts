// A package's targets: those that its manifest declares, and those that cargo finds by itself.

import { compareBytes } from "../base/byte-order.js";
import { crateName } from "../base/crate-name.js";
import type { FileSource } from "../base/files/source.js";
import { basename, dirname, join, normalize, relative, resolve } from "../base/paths.js";
import type { Edition } from "../tokens/span.js";
import type { Package, Target, TargetKind } from "./model.js";
import type { Table } from "./toml.js";

/** What finding targets needs to know of a package. */
export interface Layout extends Pick<Package, "name" | "folder" | "autoDiscovery"> {
  readonly files: FileSource;
  readonly manifest: Table;
  readonly edition: Edition;
}

interface Root {
  readonly name: string;
  readonly path: string;
}

/** The kinds of which a package may have many, in the order in which cargo runs them. */
export const PLURAL_KINDS = ["bin", "test", "bench", "example"] as const;
export type PluralKind = (typeof PLURAL_KINDS)[number];

const FOLDERS = { bin: "src/bin", test: "tests", bench: "benches", example: "examples" } as const;
const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2024];
/** Examples run by crate type first, and by name second. */
const CRATE_TYPE_ORDER = ["lib", "rlib", "dylib", "cdylib", "staticlib", "proc-macro", "bin"];

export function readEdition(table: Table): Edition | undefined {
  const written = table.string("edition");
  const edition = EDITIONS.find((known) => String(known) === written);
  if (written === undefined || edition) return edition;
  throw table.error(`the edition \`${written}\` is not one of ${EDITIONS.join(", ")}`, "edition");
}

export function readAutoDiscovery(
  manifest: Table,
  fields: Table,
  edition: Edition,
): Package["autoDiscovery"] {
  const isOn = (kind: PluralKind, key: string): boolean =>
    fields.boolean(key) ?? (edition > 2015 || !manifest.has(kind));
  return {
    lib: fields.boolean("autolib") ?? true,
    bin: isOn("bin", "autobins"),
    test: isOn("test", "autotests"),
    bench: isOn("bench", "autobenches"),
    example: isOn("example", "autoexamples"),
  };
}

export function canHaveDoctests({ kind, crateTypes }: Pick<Target, "kind" | "crateTypes">): boolean {
  return kind === "lib" && crateTypes.some((type) => ["lib", "rlib", "proc-macro"].includes(type));
}

export function findLib(layout: Layout): Target | undefined {
  const { files, folder, manifest } = layout;
  const table = manifest.has("lib") ? manifest.table("lib") : undefined;
  const name = table?.string("name") ?? crateName(layout.name);
  if (table && name.includes("-"))
    throw table.error(`the lib's name \`${name}\` cannot hold a hyphen`, "name");
  if (!table && !layout.autoDiscovery.lib) return undefined;
  const usual = table && layout.edition === 2015 ? ["src/lib.rs", `src/${name}.rs`] : ["src/lib.rs"];
  const path = table?.string("path") ?? usual.find((file) => files.size(join(folder, file)) !== undefined);
  if (path !== undefined)
    return { ...makeTarget(layout, "lib", { name, path: resolve(folder, path) }, table), writtenPath: path };
  if (table) throw table.error(`the lib \`${name}\` is not at src/lib.rs; move it there or set \`lib.path\``);
  return undefined;
}

/** All targets, in the order in which cargo runs them. */
export function findTargets(layout: Layout, lib: Target | undefined): Target[] {
  const others = PLURAL_KINDS.flatMap((kind) => targetsOfKind(layout, kind, lib !== undefined));
  if (lib || others.length > 0) return lib ? [lib, ...others] : others;
  throw layout.manifest.error(
    `the package \`${layout.name}\` has no targets: it needs src/lib.rs, src/main.rs, [lib] or [[bin]]`,
  );
}

function targetsOfKind(layout: Layout, kind: PluralKind, hasLib: boolean): Target[] {
  const found = discover(layout, kind);
  const tables = layout.manifest.tables(kind);
  const declared = tables.map((table) => {
    const name = table.requiredString("name");
    const path = table.string("path") ?? lookUp(layout, kind, table, found, hasLib);
    return makeTarget(layout, kind, { name, path: resolve(layout.folder, path) }, table);
  });
  const names = new Set(declared.map(({ name }) => name));
  // Cargo compares paths before it resolves `..`, so a path with one hides no discovered file.
  const written = tables
    .flatMap((table) => table.string("path") ?? [])
    .map((path) => join(layout.folder, path));
  const paths = new Set(written.filter((path) => !path.includes("/../")).map(normalize));
  const discovered = (layout.autoDiscovery[kind] ? found : [])
    .filter(({ name, path }) => !names.has(name) && !paths.has(path))
    .map((root) => makeTarget(layout, kind, root, undefined));
  const targets = [...declared, ...discovered];
  refuseNamesakes(layout, targets);
  const rank = ({ crateTypes }: Target): string =>
    crateTypes.map((it) => CRATE_TYPE_ORDER.indexOf(it)).join("");
  return targets.sort((a, b) => compareBytes(rank(a), rank(b)) || compareBytes(a.name, b.name));
}

function discover({ files, folder, name: packageName }: Layout, kind: PluralKind): Root[] {
  const home = join(folder, FOLDERS[kind]);
  const roots = (files.list(home) ?? []).flatMap(({ name, kind: entryKind }): Root[] => {
    const path = join(home, name);
    if (name.startsWith(".")) return [];
    if (entryKind !== "folder") return name.endsWith(".rs") ? [{ name: name.slice(0, -3), path }] : [];
    const main = join(path, "main.rs");
    return files.size(main) === undefined || isLink(files, path) ? [] : [{ name, path: main }];
  });
  const main = join(folder, "src/main.rs");
  return kind === "bin" && files.size(main) !== undefined
    ? [{ name: packageName, path: main }, ...roots]
    : roots;
}

/** Cargo does not look into a linked folder, though it takes a linked file. */
function isLink(files: FileSource, path: string): boolean {
  return files.realPath(path) !== join(files.realPath(dirname(path)) ?? "", basename(path));
}

/** The root of a target that is declared without a `path`. */
function lookUp(
  layout: Layout,
  kind: PluralKind,
  table: Table,
  found: readonly Root[],
  hasLib: boolean,
): string {
  const name = table.requiredString("name");
  const [first, second] = found.filter((root) => root.name === name).map(({ path }) => path);
  if (first && !second) return first;
  const legacy = (layout.edition === 2015 ? legacyPaths(kind, name, hasLib) : []).find(
    (path) => layout.files.size(join(layout.folder, path)) !== undefined,
  );
  if (legacy) return legacy;
  const places = `${FOLDERS[kind]}/${name}.rs`.concat(
    first ? " and " : " nor ",
    `${FOLDERS[kind]}/${name}/main.rs`,
  );
  throw table.error(
    `the ${kind} \`${name}\` is at ${first ? "both" : "neither"} ${places}; set its \`path\``,
  );
}

function legacyPaths(kind: PluralKind, name: string, hasLib: boolean): string[] {
  if (kind === "bin") return [...(hasLib ? [] : [`src/${name}.rs`]), "src/main.rs", "src/bin/main.rs"];
  return kind === "bench" && name === "bench" ? ["src/bench.rs"] : [];
}

function refuseNamesakes({ manifest, folder }: Layout, targets: readonly Target[]): void {
  const paths = new Map<string, string>();
  for (const { kind, name, path, manifestKey = [] } of targets) {
    const other = paths.get(name);
    if (other !== undefined) {
      const both = [other, path].map((it) => relative(folder, it)).sort(compareBytes);
      throw manifest.error(
        `two ${kind} targets are named \`${name}\`: ${both.join(" and ")}`,
        ...manifestKey,
      );
    }
    paths.set(name, path);
  }
}

function makeTarget(layout: Layout, kind: TargetKind, root: Root, table: Table | undefined): Target {
  const crateTypes = crateTypesOf(kind, table);
  return {
    kind,
    ...root,
    edition: (table && readEdition(table)) ?? layout.edition,
    harness: table?.boolean("harness") ?? true,
    test: table?.boolean("test") ?? (kind !== "bench" && kind !== "example"),
    bench: table?.boolean("bench") ?? (kind !== "test" && kind !== "example"),
    doctest: (table?.boolean("doctest") ?? true) && canHaveDoctests({ kind, crateTypes }),
    procMacro: table?.boolean(table.spelling("proc-macro")) ?? crateTypes.includes("proc-macro"),
    requiredFeatures: (kind === "lib" ? undefined : table?.strings("required-features")) ?? [],
    crateTypes,
    manifestKey: table?.keyPath,
  };
}

function crateTypesOf(kind: TargetKind, table: Table | undefined): readonly string[] {
  const written = table?.strings(table.spelling("crate-type"));
  if (kind !== "lib") return kind === "example" && written?.length ? written : ["bin"];
  return table?.boolean(table.spelling("proc-macro")) ? ["proc-macro"] : (written ?? ["lib"]);
}
