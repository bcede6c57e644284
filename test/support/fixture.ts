import { memoryFiles } from "../../src/base/files/memory.js";
import { list } from "../../src/index.js";

const MANIFEST = '[package]\nname = "demo"\nversion = "0.1.0"\nedition = "2021"\n';

/**
 * Many files in one string, each after a `//- path` line. Text before the first is `src/lib.rs`.
 * A Cargo.toml with no `[package]` or `[workspace]` is appended to a default one.
 */
export function fixtureFiles(text) {
  const [first, ...rest] = text.replace(/^\n/, "").split(/^\/\/- (\S+)\n/m);
  const contents = first.trim() === "" ? {} : { "src/lib.rs": first };
  for (let index = 0; index < rest.length; index += 2) contents[rest[index]] = rest[index + 1];
  const manifest = contents["Cargo.toml"] ?? "";
  if (!/^\[(package|workspace)\]/m.test(manifest)) contents["Cargo.toml"] = MANIFEST + manifest;
  return contents;
}

/** The options that put a fixture in memory, at `/p`. */
export function fixture(text) {
  const contents = Object.entries(fixtureFiles(text)).map(([name, content]) => [`/p/${name}`, content]);
  return { cwd: "/p", files: memoryFiles(Object.fromEntries(contents)), env: { CARGO_HOME: "/nowhere" } };
}

/** The names of all targets' tests, then each gap as `reason file:line`. */
export async function summary(text, options = {}) {
  const { targets } = await list({ ...fixture(text), ...options });
  return [
    ...targets.flatMap(({ tests }) => tests.map(({ name }) => name)),
    ...new Set(targets.flatMap(({ gaps }) => gaps.map((gap) => `${gap.reason} ${gap.file}:${gap.line}`))),
  ];
}
