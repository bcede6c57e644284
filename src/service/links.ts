// A user may name a file through other links than those by which its crate reaches it.

import type { Analysis } from "../analysis/analysis.js";
import { cratesHolding } from "../analysis/locate.js";
import { dirname, normalize } from "../base/paths.js";

/** The analysis of `file`, or else of the same file under the path that a crate knows it by. */
export function throughLinks(analysis: Analysis, file: string): Analysis {
  const { host, request } = analysis;
  const realFile = host.files.realPath(file);
  const folder = request.manifestPath && dirname(request.manifestPath);
  const hasLinks = realFile !== file || (folder && host.files.realPath(folder) !== folder);
  if (realFile === undefined || !hasLinks || isReached(analysis, file)) return analysis;
  const path = pathInProject(analysis, realFile) ?? realFile;
  const other = analysis.with({ file: path });
  return isReached(other, path) ? other : analysis;
}

function isReached(analysis: Analysis, path: string): boolean {
  return analysis.project !== undefined && !cratesHolding(analysis, path).next().done;
}

function pathInProject(analysis: Analysis, realFile: string): string | undefined {
  const crates = analysis.project ? analysis.testCrates().filter(({ purpose }) => purpose === "test") : [];
  for (const crate of crates) {
    const found = analysis
      .expand(crate)
      .files.find(({ path }) => analysis.host.files.realPath(path) === realFile);
    if (found) return normalize(found.path);
  }
  return undefined;
}
