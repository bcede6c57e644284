import { cratesOfAllCfgs } from "../analysis/all-cfgs.js";
import { EverycaseError } from "../base/errors.js";
import { lazy } from "../base/lazy.js";
import { axiomsOf } from "../cargo/axioms.js";
import { compareListings } from "../diff/compare.js";
import type { AxiomsOf } from "../diff/conditions.js";
import { readSavedListing } from "../diff/saved-listing.js";
import { resolveUserPath } from "../service/host.js";
import { RevisionPair } from "./diff-revision.js";
import { list } from "./list.js";
import { answer, type OpenProject, usingOnce } from "./open.js";
import type { DiffOptions, Listing, ListingDiff } from "./types.js";

/** What became of the tests since a git revision, or since a listing that was saved. */
export function diff(
  project: OpenProject,
  base: string | Listing,
  options: DiffOptions,
): Promise<ListingDiff> {
  return typeof base === "string"
    ? sinceRevision(project, base, options)
    : sinceListing(project, base, options);
}

async function sinceListing(project: OpenProject, before: Listing, given: DiffOptions): Promise<ListingDiff> {
  if (given.allCfgs && !before.allCfgs)
    throw new EverycaseError("the saved listing has one configuration only; make it with `list --all-cfgs`");
  const options = { ...given, allCfgs: before.allCfgs };
  return compare(project, options, before, await list(project, options));
}

async function sinceRevision(project: OpenProject, name: string, options: DiffOptions): Promise<ListingDiff> {
  const pair = await RevisionPair.open(project, name, options);
  const work = async (present: OpenProject): Promise<ListingDiff> => {
    const compared = await pair.list(present, options);
    const changes = await compare(present, options, compared.before, compared.after);
    return { ...changes, notCompared: await pair.notCompared(present, options, compared) };
  };
  const files = pair.workTree;
  return files === project.files ? work(project) : usingOnce({ ...project.host, files }, work);
}

async function compare(
  project: OpenProject,
  options: DiffOptions,
  before: Listing,
  after: Listing,
): Promise<ListingDiff> {
  return {
    version: 1,
    complete: before.complete !== false && after.complete,
    ...compareListings(before, after, options.allCfgs ? await axiomsIn(project, options) : () => undefined),
    gaps: after.targets.flatMap((target) => target.gaps),
    notCompared: [],
  };
}

function axiomsIn(project: OpenProject, options: DiffOptions): Promise<AxiomsOf> {
  return answer(project, options, (analysis): AxiomsOf => {
    const crates = lazy(() => new Map(cratesOfAllCfgs(analysis).map((crate) => [crate.package.name, crate])));
    return (name) => {
      const crate = crates().get(name);
      return crate && axiomsOf(crate);
    };
  });
}

/** Only a name with an extension is tried, so that a file called `main` cannot stand in for that branch. */
export function savedListing({ host }: OpenProject, base: string): Listing | undefined {
  if (!/\.[a-z]+$/i.test(base)) return undefined;
  const content = host.files.read(resolveUserPath(host, base));
  if (content === undefined && base.endsWith(".json"))
    throw new EverycaseError(`${base}: there is no such file`);
  return content === undefined ? undefined : (readSavedListing(content, base) as Listing);
}
