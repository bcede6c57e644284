import { EverycaseError } from "../base/errors.js";
import { dirname, fromNative, resolve } from "../base/paths.js";
import { cargoHomeOf } from "../cargo/config.js";
import { findManifest } from "../cargo/index.js";
import { compareListings } from "../diff/compare.js";
import { Repository } from "../node/git.js";
import { RevisionFiles } from "../node/revision.js";
import { list, listingOf } from "./list.js";
import { hostOf } from "./open.js";
import type { Listing, ListingDiff, ProjectOptions } from "./types.js";

/** What became of the tests since a git revision, or since a listing that was saved. */
export async function diff(base: string | Listing, options: ProjectOptions = {}): Promise<ListingDiff> {
  const after = await list(options);
  const before = typeof base === "string" ? await listRevision(base, options) : base;
  const gaps = after.targets.flatMap((target) => target.gaps);
  return {
    version: 1,
    complete: before.complete !== false && after.complete,
    ...compareListings(before, after),
    gaps,
  };
}

async function listRevision(revision: string, options: ProjectOptions): Promise<Listing> {
  const host = hostOf(options);
  const written = options.manifestPath
    ? resolve(host.cwd, fromNative(options.manifestPath))
    : findManifest(host.files, host.cwd);
  const manifest = (written && host.files.realPath(written)) ?? host.cwd;
  const repository = new Repository(dirname(manifest));
  const files = new RevisionFiles(repository, repository.resolve(revision), host.files, cargoHomeOf(host));
  // The package is new. Looking further up would find another one, whose tests would all seem removed.
  if (files.size(manifest) === undefined) return listingOf([]);
  try {
    return await list({ ...options, files, manifestPath: manifest });
  } catch (error) {
    throw error instanceof EverycaseError
      ? new EverycaseError(`at \`${revision}\`: ${error.message}`)
      : error;
  }
}
