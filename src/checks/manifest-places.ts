// The lines of a manifest that findings point at.

import type { Analysis } from "../analysis/analysis.js";
import { manifestLine } from "../cargo/index.js";
import type { Crate, KeyPath, Package } from "../cargo/model.js";
import type { Span } from "../tokens/span.js";

/** The line of a manifest's key, or of the nearest table above it that is there. */
export function manifestSpan(
  { host, session }: Analysis,
  { manifestPath }: Package,
  key: KeyPath,
): Span | undefined {
  const file = session.source(manifestPath);
  const line = manifestLine(host.files, manifestPath, key);
  return file && { file, start: file.lineStart(line), end: file.lineStart(line + 1) };
}

/** The same for a key in the table of the crate's target, if it has one. */
export function targetKeySpan(
  analysis: Analysis,
  { package: pkg, target }: Crate,
  key: string,
): Span | undefined {
  return target.manifestKey && manifestSpan(analysis, pkg, [...target.manifestKey, key]);
}
