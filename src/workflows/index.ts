import type { Analysis } from "../analysis/analysis.js";
import type { FileSource } from "../base/files/source.js";
import { ancestors, isWithin, join, resolve } from "../base/paths.js";
import { type Declaration, readDeclarations } from "./declared.js";
import { Obscure, topOf, type Workflows } from "./model.js";

const FOLDER = ".github/workflows";
/** Files, and folders of files. */
const OTHER_SERVICES = [
  ".appveyor.yml",
  ".azure-pipelines.yml",
  ".buildkite",
  ".builds",
  ".build.yml",
  ".circleci/config.yml",
  ".cirrus.yml",
  ".cirrus.star",
  ".drone.yml",
  ".forgejo/workflows",
  ".gitea/workflows",
  ".gitlab-ci.yml",
  ".semaphore",
  ".taskcluster.yml",
  ".teamcity",
  ".travis.yml",
  ".woodpecker",
  ".woodpecker.yml",
  "appveyor.yml",
  "azure-pipelines.yml",
  "bitbucket-pipelines.yml",
  "Jenkinsfile",
];

export interface WorkflowFiles {
  readonly files: FileSource;
  readonly repository: string;
  readonly paths: readonly string[];
  /** The set-up of the other CI services for which nothing is declared. It is not read. */
  readonly others: readonly Obscure[];
  readonly declarations: readonly Declaration[];
}

/** The test commands of the repository around a workspace. The parsers are loaded only if there is something to read. */
export async function readWorkflows(analysis: Analysis): Promise<Workflows> {
  const found = findWorkflows(analysis);
  if (found.paths.length + found.declarations.length === 0) return { commands: [], obscure: found.others };
  const { walkWorkflows } = await import("./jobs.js");
  return walkWorkflows(found);
}

function findWorkflows({ host: { files }, project, root }: Analysis): WorkflowFiles {
  if (!project) return { files, repository: root, paths: [], others: [], declarations: [] };
  const repository = repositoryOf(files, root);
  const paths = filesAt(files, join(repository, FOLDER)).filter((path) => /\.ya?ml$/.test(path));
  const declarations = readDeclarations(files, project.workspace);
  const declared = declarations.flatMap(({ kind, key }) =>
    kind === "services" ? resolve(repository, key) : [],
  );
  const others = OTHER_SERVICES.map((name) => join(repository, name))
    .filter((service) => !declared.some((path) => isWithin(service, path) || isWithin(path, service)))
    .flatMap((service) => filesAt(files, service).slice(0, 1))
    .map((path) => new Obscure(topOf(path), "another CI service may run tests"));
  return { files, repository, paths, others, declarations };
}

/** The file itself, or the files in the folder. */
function filesAt(files: FileSource, path: string): string[] {
  if (files.size(path) !== undefined) return [path];
  return (files.list(path) ?? [])
    .flatMap(({ name, kind }) => (kind === "file" ? join(path, name) : []))
    .sort();
}

/** The root of the repository, which may lie above the workspace's. An exported tree has no `.git`. */
export function repositoryOf(files: FileSource, workspaceRoot: string): string {
  const holding = (name: string): string | undefined =>
    ancestors(workspaceRoot).find((folder) => files.realPath(join(folder, name)) !== undefined);
  return holding(".git") ?? holding(FOLDER) ?? workspaceRoot;
}
