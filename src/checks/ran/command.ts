// The command that would run tests which ran nowhere.

import { relative } from "../../base/paths.js";
import type { Crate, Package, Project } from "../../cargo/model.js";
import { recipeFor } from "../../cargo/recipe.js";
import { ALWAYS, both, not } from "../../cfg/predicate.js";
import type { FoundTest } from "../../inventory/model.js";

/** The tests have one condition, and are all ignored or none is. */
export function adviceToRun(
  project: Project | undefined,
  crate: Crate,
  tests: readonly [FoundTest, ...FoundTest[]],
): string {
  const [{ condition, ignored, ignoredIf, name }] = tests;
  const unignored = recipeFor(crate, both(condition, ignoredIf ? not(ignoredIf) : ALWAYS));
  const mustUnignore = ignored || (ignoredIf !== undefined && "impossible" in unignored);
  const recipe = mustUnignore ? recipeFor(crate, condition) : unignored;
  if ("impossible" in recipe) return `no command is known that builds this: ${recipe.impossible}`;
  const { kind, name: target } = crate.target;
  const isDoc = crate.purpose === "doctest";
  const libtest = [
    ...(mustUnignore ? ["--ignored"] : []),
    ...(tests.length === 1 && !isDoc ? ["--exact", quoted(name)] : []),
  ];
  const words = [
    ...Object.entries(recipe.env).map(([variable, value]) => `${variable}='${value}'`),
    "cargo test",
    ...(project ? packageFlags(project, crate.package) : []),
    isDoc ? "--doc" : kind === "lib" ? "--lib" : `--${kind} ${target}`,
    ...recipe.arguments,
    ...(libtest.length > 0 ? ["--", ...libtest] : []),
  ];
  return `run \`${words.join(" ")}\`${recipe.caveat ? ` (${recipe.caveat})` : ""}`;
}

/** Cargo refuses a package's name if a dependency has it too. */
function packageFlags(project: Project, pkg: Package): string[] {
  const spec = project.specOf(pkg);
  if (spec !== undefined) return ["-p", spec];
  const manifest = relative(project.workspace.root, pkg.manifestPath);
  return manifest === "Cargo.toml" ? [] : ["--manifest-path", quoted(manifest)];
}

function quoted(word: string): string {
  return /^[\p{L}\p{N}_:#./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
