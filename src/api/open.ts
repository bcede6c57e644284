import { Analysis } from "../analysis/analysis.js";
import { EverycaseError } from "../base/errors.js";
import { memoryFiles } from "../base/files/memory.js";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { fromNative, join, resolve } from "../base/paths.js";
import type { CargoHost } from "../cargo/model.js";
import { diskFiles } from "../node/disk.js";
import { throughLinks } from "../service/links.js";
import { loadParser } from "../syntax/tree-sitter.js";
import type { FileOptions, ProjectOptions } from "./types.js";

/** What text without a file of its own is called. */
const NAMELESS = "lib.rs";

/** `beforeParser` sees the project as soon as its manifests have been read. */
export async function openAnalysis(
  options: FileOptions,
  beforeParser?: (analysis: Analysis) => Promise<void>,
): Promise<Analysis> {
  const analysis = readProject(options);
  await beforeParser?.(analysis);
  await loadParser();
  const { file } = analysis.request;
  return file === undefined || options.source !== undefined ? analysis : throughLinks(analysis, file);
}

function readProject(options: FileOptions): Analysis {
  const { source } = options;
  const isNameless = source !== undefined && options.file === undefined;
  const host = hostOf(isNameless ? { ...options, files: options.files ?? memoryFiles({}) } : options);
  const manifestPath = options.manifestPath && resolve(host.cwd, fromNative(options.manifestPath));
  const written = isNameless ? NAMELESS : options.file;
  if (written === undefined) return new Analysis(host, { ...options, manifestPath });
  const file = isNameless ? join(host.cwd, written) : resolve(host.cwd, fromNative(written));
  const files = source === undefined ? host.files : memoryFiles({ [file]: source }, host.files);
  checkReadable(files, file, written);
  return new Analysis({ ...host, files }, { ...options, manifestPath, file, standalone: isNameless });
}

export function hostOf({ cwd = ".", files = diskFiles, env = process.env }: ProjectOptions): CargoHost {
  return { files, env, cwd: resolve(fromNative(process.cwd()), fromNative(cwd)) };
}

function checkReadable(files: FileSource, path: string, written: string): void {
  if (readText(files, path) === undefined) throw new EverycaseError(`${written}: there is no such file`);
}
