import { EverycaseError } from "../base/errors.js";
import type { Revision } from "../base/files/revision.js";
import { dirname } from "../base/paths.js";
import { cargoHomeOf } from "../cargo/config.js";
import { findManifest } from "../cargo/index.js";
import { compareListings } from "../diff/compare.js";
import { formerProjects } from "../diff/former-projects.js";
import { readSavedListing } from "../diff/saved-listing.js";
import { resolveUserPath } from "../service/host.js";
import { list, listingOf } from "./list.js";
import { type OpenProject, openOnce } from "./open.js";
import type { Listing, ListingDiff, ProjectOptions, TargetListing } from "./types.js";

/** What became of the tests since a git revision, or since a listing that was saved. */
export async function diff(
  project: OpenProject,
  base: string | Listing,
  options: ProjectOptions,
): Promise<ListingDiff> {
  if (typeof base !== "string") return compare(base, await list(project, options));
  const manifestPath = await startingManifest(project, options);
  const revision = openRevision(project, base, dirname(manifestPath));
  try {
    const isWhole = revision.workTree === project.files;
    const present = isWhole ? project : openOnce({ ...project.host, files: revision.workTree });
    const after = await list(present, options);
    return compare(await listRevision(project, base, revision, { ...options, manifestPath }), after);
  } finally {
    // A missing object explains any other failure, and spoils any result.
    revision.requireAllRead();
  }
}

/** Only a name with an extension is tried, so that a file called `main` cannot stand in for that branch. */
export function savedListing({ host }: OpenProject, base: string): Listing | undefined {
  if (!/\.[a-z]+$/i.test(base)) return undefined;
  const content = host.files.read(resolveUserPath(host, base));
  if (content === undefined && base.endsWith(".json"))
    throw new EverycaseError(`${base}: there is no such file`);
  return content === undefined ? undefined : (readSavedListing(content, base) as Listing);
}

function compare(before: Listing, after: Listing): ListingDiff {
  return {
    version: 1,
    complete: before.complete !== false && after.complete,
    ...compareListings(before, after),
    gaps: after.targets.flatMap((target) => target.gaps),
  };
}

/** As a real path, since git knows no other. */
async function startingManifest(project: OpenProject, options: ProjectOptions): Promise<string> {
  const { host, files } = project;
  const written = options.manifestPath
    ? resolveUserPath(host, options.manifestPath)
    : findManifest(files, host.cwd);
  const real = written && files.realPath(written);
  if (real) return real;
  // Listing says what is wrong.
  await list(project, options);
  throw new EverycaseError("`diff` needs a Cargo.toml");
}

function openRevision({ host, files }: OpenProject, revision: string, folder: string): Revision {
  if (!host.openRevision)
    throw new EverycaseError("there is no git here, so `diff` needs a listing to compare with");
  const { cwd, env } = host;
  return host.openRevision({ revision, folder, files, cwd, env, cargoHome: cargoHomeOf(host) });
}

async function listRevision(
  { host }: OpenProject,
  name: string,
  revision: Revision,
  options: ProjectOptions & { readonly manifestPath: string },
): Promise<Listing> {
  const targets: (readonly TargetListing[])[] = [];
  try {
    for (const former of formerProjects(revision, host, options))
      targets.push((await list(openOnce({ ...host, ...former.host }), former.flags)).targets);
  } catch (error) {
    throw error instanceof EverycaseError ? new EverycaseError(`at \`${name}\`: ${error.message}`) : error;
  }
  return listingOf(targets.flat());
}
