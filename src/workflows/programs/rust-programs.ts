// The repository's own Rust programs, which steps start with `cargo run` or from the target folder.

import { EverycaseError } from "../../base/errors.js";
import { rustFilesIn } from "../../base/files/walk.js";
import { cached } from "../../base/lazy.js";
import { basename, dirname, isWithin, join, resolve } from "../../base/paths.js";
import { loadProject } from "../../cargo/index.js";
import type { Package, Project } from "../../cargo/model.js";
import type { Machine } from "../machine.js";
import { isKnown } from "../model.js";
import { speaksOfTesting, textMayRunTests } from "./guesses.js";

const TASK_RUNNER = /^(?:cargo-)?(?:x|x?tasks?|ci)$/;

const projects = new WeakMap<object, Map<string, Project | undefined>>();
const verdicts = new WeakMap<Package, Map<string, boolean>>();

/** `words` are those of `cargo run`, without the subcommand. `alias` is the name under which the step called it. */
export function cargoRunMayRunTests(
  machine: Machine,
  cwd: string,
  words: readonly string[],
  alias = "",
): boolean {
  const split = words.includes("--") ? words.indexOf("--") : words.length;
  const [own, args] = [words.slice(0, split).join(" "), words.slice(split + 1)];
  const flag = (names: string): string | undefined =>
    new RegExp(`(?:^| )(?:${names})[= ](\\S+)`).exec(own)?.[1];
  const [name, bin, manifest] = [flag("-p|--package"), flag("--bin"), flag("--manifest-path")];
  if (flag("--example") !== undefined) return false;
  const names = [alias, name, bin, manifest && basename(dirname(manifest))].flatMap((each) => each || []);
  if (names.some((each) => TASK_RUNNER.test(each))) return true;
  const project = projectAt(machine, cwd, manifest);
  const members = project?.workspace.members ?? [];
  const packages = name
    ? members.filter((pkg) => pkg.name === name)
    : bin
      ? withBinary(members, bin)
      : (project?.selected ?? []);
  const isSuspect = speaksOfTesting(`${alias} ${own} ${basename(cwd)} ${args[0] ?? ""}`);
  if (packages.length === 0) return isSuspect;
  if (packages.length === 1 && TASK_RUNNER.test(packages[0]?.name ?? "")) return true;
  // A plain `cargo run` starts the product, which may speak of cargo and tests for reasons of its own.
  return (
    (isSuspect || names.length > 0) && packages.some((pkg) => sourceMayRunTests(machine, pkg, cwd, args))
  );
}

/** `target/debug/NAME`. */
export function builtProgramMayRunTests(
  machine: Machine,
  cwd: string,
  name: string,
  args: readonly string[],
): boolean {
  if (TASK_RUNNER.test(name)) return true;
  if (!speaksOfTesting(args[0] ?? "")) return false;
  const packages = withBinary(projectAt(machine, cwd, undefined)?.workspace.members ?? [], name);
  return packages.length === 0 || packages.some((pkg) => sourceMayRunTests(machine, pkg, cwd, args));
}

function withBinary(members: readonly Package[], name: string): Package[] {
  return members.filter(({ targets }) =>
    targets.some((target) => target.kind === "bin" && target.name === name),
  );
}

function projectAt(machine: Machine, folder: string, manifest: string | undefined): Project | undefined {
  const { repository } = machine;
  const cwd = machine.locate(folder);
  if (cwd === undefined || !isKnown(cwd + manifest)) return undefined;
  const known = cached(projects, repository, () => new Map<string, Project | undefined>());
  return cached(known, `${cwd}\n${manifest}`, () => {
    try {
      return loadProject(
        { files: repository.files, cwd, env: {} },
        { manifestPath: manifest && resolve(cwd, manifest) },
      );
    } catch (error) {
      if (error instanceof EverycaseError) return undefined;
      throw error;
    }
  });
}

function sourceMayRunTests(machine: Machine, pkg: Package, cwd: string, args: readonly string[]): boolean {
  return cached(
    cached(verdicts, pkg, () => new Map<string, boolean>()),
    args.join(" "),
    () => {
      const isOfProgram = (path: string): boolean =>
        !["tests", "benches", "examples"].some((name) => isWithin(join(pkg.folder, name), path));
      const text = rustFilesIn(machine.repository.files, pkg.folder)
        .filter(isOfProgram)
        .map((path) => machine.read(machine.pathOf(path))?.text ?? "")
        .join("\n");
      const startsPrograms = /\b(?:Command|ProcessBuilder)::new\b|\b(?:cmd!|duct::|run_cmd!)/.test(text);
      return startsPrograms && textMayRunTests(machine, text, { cwd, args });
    },
  );
}
