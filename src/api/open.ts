// From the options of a call to the analysis that answers it. Every function of the API goes through here.

import type { Analysis, Request } from "../analysis/analysis.js";
import { EverycaseError } from "../base/errors.js";
import { memoryFiles } from "../base/files/memory.js";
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

/** Does `work` on the project as `options` select it. */
export async function answer<T>(
  project: OpenProject,
  options: FileOptions,
  work: (analysis: Analysis) => T | Promise<T>,
): Promise<T> {
  const { source } = options;
  const request = requestOf(project.host, options);
  const { file } = request;
  const own = file === undefined || source === undefined ? project : withText(project, file, source);
  if (file !== undefined && readText(own.files, file) === undefined)
    throw new EverycaseError(`${options.file}: there is no such file`);
  const analysis = own.analysis(request);
  await own.loadParser(file === undefined ? analysis : undefined);
  return work(file === undefined || source !== undefined ? analysis : throughLinks(analysis, file));
}

function requestOf(host: Host, options: FileOptions): Request {
  const keys = Object.keys(CARGO_OPTIONS) as (keyof CargoOptions)[];
  const flags: CargoOptions = Object.fromEntries(keys.map((key) => [key, options[key]]));
  const manifestPath = options.manifestPath && resolveUserPath(host, options.manifestPath);
  const { file, source, edition } = options;
  if (file !== undefined) return { ...flags, manifestPath, edition, file: resolveUserPath(host, file) };
  if (source === undefined) return { ...flags, manifestPath };
  return { ...flags, manifestPath, edition, file: join(host.cwd, NAMELESS), standalone: true };
}

/** The text holds for one call, so nothing that rests on it may be kept. */
function withText({ host, files }: OpenProject, path: string, text: string): OpenProject {
  return openOnce({ ...host, files: memoryFiles({ [path]: text }, files) });
}
