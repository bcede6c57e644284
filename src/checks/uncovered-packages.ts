// Packages of the repository that hold tests, but that neither this workspace nor any test command covers.

import type { FileSource } from "../base/files/source.js";
import { FileError, readText } from "../base/files/text.js";
import { rustFilesIn } from "../base/files/walk.js";
import { isWithin, join, relative } from "../base/paths.js";
import { counted } from "../inventory/libtest.js";
import { repositoryOf } from "../workflows/index.js";
import type { CheckContext, Report } from "./rule.js";
import { testFunctionsIn } from "./stray-files.js";

/** A package below such a folder is input for tests, a sample, or another project's. */
const NOT_OURS =
  /^(?:target|node_modules|vendor(?:ed)?|third[-_]?party|patches)$|(?:^|[-_])(?:tests?|testsuite|testdata|fixtures?|examples?|samples?|templates?|resources|assets|data|docs?|book|bench(?:es|marks?)?|fuzz)(?:$|[-_])/i;

export function* uncoveredPackages(context: CheckContext): Generator<Report> {
  const { project, host, root } = context.analysis;
  const { all: runs, doubts } = context.runs();
  if (!project || project.selected.length < project.workspace.members.length) return;
  const isAnywhere = doubts.some(({ runs, workspace }) => !runs && workspace === undefined);
  if (isAnywhere) return;
  const projects = [
    project,
    ...[...runs, ...doubts.flatMap((doubt) => doubt.runs ?? [])].map((run) => run.project),
  ];
  // Which members of a tested workspace are left out is for `check` in that workspace to say.
  const covered = new Set(projects.flatMap(({ workspace }) => workspace.members.map(({ folder }) => folder)));
  const doubted = doubts.flatMap(({ workspace }) => (workspace === root ? [] : (workspace ?? [])));
  const repository = repositoryOf(host.files, root);
  const folders = [...packageFolders(host.files, repository, repository)];
  for (const folder of folders) {
    if (covered.has(folder) || doubted.some((workspace) => isWithin(workspace, folder))) continue;
    const inner = folders.filter((other) => other !== folder && isWithin(folder, other));
    const functions = ["src", "tests"]
      .flatMap((name) => rustFilesIn(host.files, join(folder, name)))
      .filter((path) => !inner.some((other) => isWithin(other, path)))
      .flatMap((path) => testFunctionsIn(context, path));
    const [span] = functions;
    if (!span) continue;
    const path = relative(repository, folder);
    yield {
      span,
      package: undefined,
      message: `no workflow tests the package in \`${path}\`, which is outside this workspace and has ${counted(functions.length, "test function")}`,
      help: `make it a member, or add a step with \`cargo test --manifest-path ${join(path, "Cargo.toml")}\``,
    };
  }
}

function* packageFolders(files: FileSource, repository: string, folder: string): Generator<string> {
  const entries = files.list(folder) ?? [];
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  // A submodule has its own CI.
  if (folder !== repository && has(".git")) return;
  if (has("Cargo.toml") && /^\s*\[package\]/m.test(manifestIn(files, folder))) yield folder;
  for (const { name, kind } of entries.toSorted((left, right) => (left.name < right.name ? -1 : 1))) {
    const path = join(folder, name);
    if (kind !== "folder" || name.startsWith(".") || name === "src" || NOT_OURS.test(name)) continue;
    // A link may lead in a circle.
    if (files.realPath(path) === join(files.realPath(folder) ?? "", name))
      yield* packageFolders(files, repository, path);
  }
}

function manifestIn(files: FileSource, folder: string): string {
  try {
    return readText(files, join(folder, "Cargo.toml")) ?? "";
  } catch (error) {
    if (error instanceof FileError) return "";
    throw error;
  }
}
