import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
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
    return { path: path.replaceAll(sep, "/"), imports, text };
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

const isEngine = ({ path }) => !["node", "lsp", "cli"].includes(folderOf(path)) && path !== "index.ts";
const pathsWhere = (predicate) => sources.filter(predicate).map(({ path }) => path);
const withoutComments = (text) => text.replace(/\/\*[\s\S]*?\*\/|(?<=^|\s)\/\/ .*/gm, "");

test("only the host and the front ends use the modules and the globals of Node.js", () => {
  const GLOBALS =
    /(?<![\w.`"'-])(?:process\.(?:env|platform|arch|cwd|argv|exit|versions?|std|on)|Buffer\.|require\("|__dirname|setImmediate\(|globalThis\.)/;
  const usesNode = ({ imports, text }) =>
    imports.some((name) => name.startsWith("node:") || builtinModules.includes(name)) ||
    GLOBALS.test(withoutComments(text));
  expect(pathsWhere((source) => isEngine(source) && usesNode(source))).toEqual([]);
  expect(pathsWhere(usesNode)).toContain("cli/terminal.ts");
});

test("the front ends import only the API and the host", () => {
  const wrong = sources
    .filter(({ path }) => ["cli", "lsp"].includes(folderOf(path)))
    .flatMap(({ path, imports }) =>
      imports
        .filter((specifier) => specifier.startsWith("."))
        .filter(
          (specifier) =>
            !["api", "node", "cli", "lsp"].includes(
              folderOf(relative("src", join("src", dirname(path), specifier))),
            ),
        )
        .map((specifier) => `${path} imports ${specifier}`),
    );
  expect(wrong).toEqual([]);
});

test("one file sees tree-sitter", () => {
  expect(pathsWhere(({ imports }) => imports.includes("web-tree-sitter"))).toEqual(["syntax/tree-sitter.ts"]);
});

const ALSO_RUSTS_OWN = ["test_case"];

test("no code outside macros/ tests for the name of an emulated crate", () => {
  const names = EMULATED_CRATES.flatMap(packagesOf)
    .flatMap((name) => [name, name.replaceAll("-", "_")])
    .filter((name) => !ALSO_RUSTS_OWN.includes(name));
  const quoted = new RegExp(`(?<!acts-as = )"(?:${names.join("|")})(?:::\\w+|!)?"`);
  const isJudge = ({ path }) =>
    /^(?:expand|inventory|render|analysis|checks|diff|service|api|lsp|cli)\//.test(path);
  expect(pathsWhere((source) => isJudge(source) && quoted.test(withoutComments(source.text)))).toEqual([]);
});

test("no package has two emulators", () => {
  const names = EMULATED_CRATES.flatMap(packagesOf);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
