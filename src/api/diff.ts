import { EverycaseError } from "../base/errors.js";
import { dirname } from "../base/paths.js";
import { findManifest } from "../cargo/index.js";
import { compareListings } from "../diff/compare.js";
import { readSavedListing } from "../diff/saved-listing.js";
import { resolveUserPath } from "../service/host.js";
import { list, listingOf } from "./list.js";
import { type OpenProject, openOnce } from "./open.js";
import type { Listing, ListingDiff, ProjectOptions } from "./types.js";

/** What became of the tests since a git revision, or since a listing that was saved. */
export async function diff(
  project: OpenProject,
  base: string | Listing,
  options: ProjectOptions,
): Promise<ListingDiff> {
  const after = await list(project, options);
  const before = typeof base === "string" ? await listRevision(project, base, options) : base;
  const gaps = after.targets.flatMap((target) => target.gaps);
  return {
    version: 1,
    complete: before.complete !== false && after.complete,
    ...compareListings(before, after),
    gaps,
  };
}

/** Only a name with an extension is tried, so that a file called `main` cannot stand in for that branch. */
export function savedListing({ host }: OpenProject, base: string): Listing | undefined {
  if (!/\.[a-z]+$/i.test(base)) return undefined;
  const content = host.files.read(resolveUserPath(host, base));
  if (content === undefined && base.endsWith(".json"))
    throw new EverycaseError(`${base}: there is no such file`);
  return content === undefined ? undefined : (readSavedListing(content, base) as Listing);
}

async function listRevision(
  { host }: OpenProject,
  revision: string,
  options: ProjectOptions,
): Promise<Listing> {
  if (!host.openRevision)
    throw new EverycaseError("there is no git here, so `diff` needs a listing to compare with");
  const written = options.manifestPath
    ? resolveUserPath(host, options.manifestPath)
    : findManifest(host.files, host.cwd);
  const manifest = (written && host.files.realPath(written)) ?? host.cwd;
  const files = host.openRevision(revision, dirname(manifest), host.files);
  // The package is new. Looking further up would find another one, whose tests would all seem removed.
  if (files.size(manifest) === undefined) return listingOf([]);
  try {
    return await list(openOnce({ ...host, files }), { ...options, manifestPath: manifest });
  } catch (error) {
    throw error instanceof EverycaseError
      ? new EverycaseError(`at \`${revision}\`: ${error.message}`)
      : error;
  }
}
