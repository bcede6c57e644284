import { diff } from "../../src/index.js";
import { git } from "../support/git.js";

/** Each change as `KIND NAME`, without those of number alone. */
export function summaryOf({ version, complete, gaps, renumbered, notCompared, ...kinds }) {
  return Object.entries(kinds).flatMap(([kind, entries]) =>
    entries.map((entry) => `${kind} ${entry.name ?? `${entry.before.name} > ${entry.after.name}`}`),
  );
}

export async function changes(base, cwd, options = {}) {
  const result = await diff(base, { cwd, ...options, env: { CARGO_HOME: "/nowhere", ...options.env } });
  return [...summaryOf(result), ...(result.complete ? [] : ["incomplete"])];
}

/** `diff` must refuse, and name a git command. That is run, and `diff` is tried again. */
export async function afterAdvice(base, cwd, options) {
  const refusal = await changes(base, cwd, options).catch((error) => error.message);
  const [, command] = /`git (.*fetch.*)`/.exec(refusal) ?? [];
  if (!command) throw new Error(`no advice in: ${refusal}`);
  git(cwd, ...command.split(" "));
  return changes(base, cwd, options);
}

export const tests = (...names) => names.map((name) => `#[test]\nfn ${name}() { is_${name}() }\n`).join("");

export function packageFiles(folder, name, source, more = "") {
  return {
    [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nedition = "2021"\n${more}`,
    [`${folder}/src/lib.rs`]: source,
  };
}

export const WORKSPACE = '[workspace]\nmembers = ["crates/*"]\nresolver = "2"\n';
