import type { Analysis } from "../analysis/analysis.js";
import type { FileSource } from "../base/files/source.js";
import { ancestors, join } from "../base/paths.js";
import { Obscure, topOf, type Workflows } from "./model.js";

const FOLDER = ".github/workflows";
const OTHER_SERVICES = [
  ".buildkite/pipeline.yml",
  ".circleci/config.yml",
  ".cirrus.yml",
  ".drone.yml",
  ".gitlab-ci.yml",
  ".travis.yml",
  ".woodpecker.yml",
  "appveyor.yml",
  "azure-pipelines.yml",
  "Jenkinsfile",
];

export interface WorkflowFiles {
  readonly files: FileSource;
  readonly repository: string;
  readonly paths: readonly string[];
  /** The set-up of other CI services, which is not read. */
  readonly others: readonly Obscure[];
}

/** The test commands of the repository around a workspace. The YAML parser is loaded only if there is a workflow. */
export async function readWorkflows(analysis: Analysis): Promise<Workflows> {
  const found = findWorkflows(analysis);
  if (found.paths.length === 0) return { commands: [], obscure: found.others };
  const { walkWorkflows } = await import("./jobs.js");
  return walkWorkflows(found);
}

export function findWorkflows({ host: { files }, project, root }: Analysis): WorkflowFiles {
  if (!project) return { files, repository: root, paths: [], others: [] };
  const repository = repositoryOf(files, root);
  const paths = (files.list(join(repository, FOLDER)) ?? [])
    .filter(({ name, kind }) => kind === "file" && /\.ya?ml$/.test(name))
    .map(({ name }) => join(repository, FOLDER, name))
    .sort();
  const others = OTHER_SERVICES.map((name) => join(repository, name))
    .filter((path) => files.size(path) !== undefined)
    .map((path) => new Obscure(topOf(path), "another CI service may run tests"));
  return { files, repository, paths, others };
}

/** The root of the repository, which may lie above the workspace's. An exported tree has no `.git`. */
export function repositoryOf(files: FileSource, workspaceRoot: string): string {
  const holding = (name: string): string | undefined =>
    ancestors(workspaceRoot).find((folder) => files.realPath(join(folder, name)) !== undefined);
  return holding(".git") ?? holding(FOLDER) ?? workspaceRoot;
}
