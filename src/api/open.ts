// From the options of a call to the analysis that answers it. Every function of the API goes through here.

import type { Analysis, Request } from "../analysis/analysis.js";
import { EverycaseError } from "../base/errors.js";
import { memoryFiles } from "../base/files/memory.js";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { join } from "../base/paths.js";
import type { CargoOptions } from "../cargo/options.js";
import { type Host, resolveUserPath } from "../service/host.js";
import { throughLinks } from "../service/links.js";
import { OpenProject } from "../service/open-project.js";
import type { FileOptions } from "./types.js";

export type { Host, OpenProject };

/** What text without a file of its own is called. */
const NAMELESS = "lib.rs";

/** Each real macro whose output calls another costs a pass. What is still to be run after these is a gap. */
const MOST_PASSES = 32;

/** Only these may tell one analysis from another, so that a new filter or line does not start from nothing. */
const CARGO_OPTIONS: Readonly<Record<keyof CargoOptions, true>> = {
  ...{ manifestPath: true, package: true, workspace: true, exclude: true },
  ...{ features: true, allFeatures: true, noDefaultFeatures: true },
  ...{ lib: true, bins: true, bin: true, tests: true, test: true, examples: true, example: true },
  ...{ benches: true, bench: true, allTargets: true, doc: true },
  ...{ release: true, profile: true, target: true, config: true, cfg: true, rustVersion: true },
};

/** A project for one call, or for one command line. */
export function openOnce(host: Host): OpenProject {
  return new OpenProject(host, "once");
}

/**
 * Does `work` on the project as `options` select it. Under `build`, a pass notes what has to be run, and is repeated
 * once that is done. So `work` must do nothing but return its result.
 */
export async function answer<T>(
  project: OpenProject,
  options: FileOptions,
  work: (analysis: Analysis) => T | Promise<T>,
): Promise<T> {
  const request = requestOf(project.host, options);
  const { file } = request;
  // A text holds for one call, so it gets a host of its own, and nothing that rests on it is kept.
  const files = filesWithSource(project, options);
  if (files !== project.files)
    return usingOnce({ ...project.host, files }, (own) => passes(own, request, options, work));
  if (file !== undefined && readText(project.files, file) === undefined)
    throw new EverycaseError(`${options.file}: there is no such file`);
  return passes(project, request, options, (analysis) =>
    work(file === undefined ? analysis : throughLinks(analysis, file)),
  );
}

/** Opens a project for `work` alone. */
export async function usingOnce<T>(host: Host, work: (project: OpenProject) => Promise<T>): Promise<T> {
  const project = openOnce(host);
  try {
    return await work(project);
  } finally {
    project.close();
  }
}

async function passes<T>(
  project: OpenProject,
  request: Request,
  { onBuildProgress: onProgress, signal }: FileOptions,
  work: (analysis: Analysis) => T | Promise<T>,
): Promise<T> {
  if (request.build) await project.allowBuilds(request.build);
  for (let pass = 1; ; pass++) {
    project.startRequest();
    const analysis = project.analysis(request);
    await project.loadParser(request.file === undefined ? analysis : undefined);
    const isLast = (): boolean => !request.build || !project.needsBuild || pass === MOST_PASSES;
    try {
      const result = await work(analysis);
      if (isLast()) return result;
    } catch (error) {
      // A name or a file that is not found may be one that a macro makes.
      if (!(error instanceof EverycaseError) || isLast()) throw error;
    }
    await project.build({ onProgress, signal });
  }
}

function requestOf(host: Host, options: FileOptions): Request {
  const keys = Object.keys(CARGO_OPTIONS) as (keyof CargoOptions)[];
  const { buildHarnesses: harnesses = false, locked, offline, frozen } = options;
  const build = options.build || harnesses ? { harnesses, locked, offline, frozen } : undefined;
  const flags: Request = { ...Object.fromEntries(keys.map((key) => [key, options[key]])), build };
  const manifestPath = options.manifestPath && resolveUserPath(host, options.manifestPath);
  const { file, source, edition } = options;
  if (file !== undefined) return { ...flags, manifestPath, edition, file: resolveUserPath(host, file) };
  if (source === undefined) return { ...flags, manifestPath };
  return { ...flags, manifestPath, edition, file: join(host.cwd, NAMELESS), standalone: true };
}

/** The project's files, with the text that `options` give for one of them. */
export function filesWithSource({ host, files }: OpenProject, options: FileOptions): FileSource {
  const { file } = requestOf(host, options);
  return file === undefined || options.source === undefined
    ? files
    : memoryFiles({ [file]: options.source }, files);
}
