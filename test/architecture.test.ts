import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { EMULATED_CRATES, packagesOf } from "../src/macros/registry.js";

/** Each folder's row in the table of docs/architecture.md. */
const rows = new Map(
  [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| (`[^|]+) \|/gm)].flatMap(([, names], row) =>
    names.match(/[a-z]+/g).map((name) => [name, row]),
  ),
);

const sources = readdirSync("src", { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => {
    const text = readFileSync(join("src", path), "utf8");
    const imports = [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, specifier]) => specifier);
    return { path: path.replaceAll(sep, "/"), imports };
  });

const folderOf = (path) => (/[\\/]/.test(path) ? path.split(/[\\/]/)[0] : undefined);

test("the architecture page has a row for every folder", () => {
  expect([...new Set(sources.flatMap(({ path }) => folderOf(path) ?? []))].sort()).toEqual(
    [...rows.keys()].sort(),
  );
});

test("a folder imports only from rows above its own", () => {
  const wrong = sources.flatMap(({ path, imports }) =>
    imports
      .filter((specifier) => specifier.startsWith("."))
      .map((specifier) => folderOf(relative("src", join("src", dirname(path), specifier))))
      .filter(
        (to) => to && to !== folderOf(path) && folderOf(path) && !(rows.get(to) < rows.get(folderOf(path))),
      )
      .map((to) => `${path} imports ${to}`),
  );
  expect(wrong).toEqual([]);
});

test("the engine reaches neither the disk nor a process, and one file sees tree-sitter", () => {
  const importers = (pattern) =>
    sources.filter(({ imports }) => imports.some((name) => pattern.test(name))).map(({ path }) => path);
  const isEngine = (path) => !["node", "lsp", "cli"].includes(folderOf(path));
  expect(importers(/^node:(fs|child_process|net|http)/).filter(isEngine)).toEqual([]);
  expect(importers(/^web-tree-sitter/)).toEqual(["syntax/tree-sitter.ts"]);
});

test("no package has two emulators", () => {
  const names = EMULATED_CRATES.flatMap(packagesOf);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
