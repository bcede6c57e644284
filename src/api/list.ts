import { allCfgsReader } from "../analysis/all-cfgs.js";
import type { Analysis } from "../analysis/analysis.js";
import { filterTarget, listWith, type TargetTests, targetReader } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { formatTests } from "../inventory/libtest.js";
import type { OpenProject } from "../service/open-project.js";
import type { KeptTargets } from "./kept-targets.js";
import { type KeptTarget, keptTargets } from "./kept-targets.js";
import { type LibtestEvent, libtestEvents } from "./libtest-events.js";
import { filterHint, hiddenHint } from "./list-hints.js";
import { Places } from "./places.js";
import { remembered } from "./remembered.js";
import { targetListing } from "./target-listing.js";
import type { Listing, ListOptions, NextestListing, Place, TargetListing } from "./types.js";

export { targetListing };

/** What the output shows. The parts that cost time are worked out only if it does. */
export interface Details {
  /** `names` are cargo's lines, a `tree` has places and arguments too, and `json` has every key. */
  readonly form: "names" | "tree" | "json";
  readonly assumptions?: boolean;
  readonly events?: boolean;
  readonly hints?: boolean;
}

/** A listing, with all else that the command line may show. */
export interface DetailedListing {
  readonly listing: Listing;
  readonly targets: readonly DetailedTarget[];
  /** Under the option `nextest`: nextest's own document. */
  readonly nextest?: NextestListing;
  /** Why a filter matched nothing, or else what features that are off hide. */
  readonly hint: string | undefined;
}

export interface DetailedTarget {
  readonly target: TargetListing;
  /** Unknown macros that are taken to make no test. */
  readonly assumptions: readonly (Place & { readonly name: string })[];
  readonly events: readonly LibtestEvent[];
}

/** The tests that `cargo test` would list, and the places where the source cannot tell. */
export async function list(project: OpenProject, options: ListOptions): Promise<Listing> {
  return (await listInDetail(project, options, { form: "json" })).listing;
}

/** What `cargo nextest list --message-format json` would print. */
export async function listForNextest(project: OpenProject, options: ListOptions): Promise<NextestListing> {
  const { nextest } = await listInDetail(
    project,
    { ...options, nextest: options.nextest ?? {} },
    { form: "names" },
  );
  return nextest as NextestListing;
}

export async function listInDetail(
  project: OpenProject,
  options: ListOptions,
  details: Details,
): Promise<DetailedListing> {
  const { allCfgs } = options;
  if (allCfgs && options.nextest)
    throw new EverycaseError("nextest runs one configuration, so `--all-cfgs` cannot be used with its flags");
  const found = await remembered<Found>(project, options, ["list", details], async (analysis, reuse) => {
    const selection = options.nextest && (await import("./nextest.js")).selectAsNextest;
    const byNextest = await selection?.(analysis, project.host, options);
    const isWhole = !byNextest && analysis.request.file === undefined;
    const findsHidden = details.hints && !allCfgs && isWhole;
    const showsIgnored = details.form !== "names" || details.events === true;
    const wanted = { ...options, showsIgnored, findsHidden };
    const reader = (allCfgs ? allCfgsReader : targetReader)(analysis, wanted);
    const show = showing(analysis, options, details);
    // One target at a time, so that no more than one expansion is held.
    const { targets, exports }: KeptTargets =
      reuse && isWhole
        ? keptTargets(reader.selected(options.filter !== undefined), {
            session: analysis.session,
            reuse,
            show,
            allowsSingleFiles: !details.assumptions && !details.events,
            read(crate, focus) {
              const { expansion, target } = reader.read(crate, focus);
              return { expansion, target: filterTarget(target, wanted) };
            },
          })
        : { targets: Array.from(byNextest?.targets ?? listWith(analysis, wanted, reader), show) };
    const isEmpty = targets.every(({ target }) => target.tests.length === 0);
    const hidden = targets.flatMap((target) => target.hidden);
    const hint =
      (details.hints && isEmpty ? filterHint(analysis, options) : undefined) ??
      (findsHidden ? hiddenHint(analysis, options, hidden) : undefined);
    return { targets, exports, nextest: byNextest?.document(), hint };
  });
  const listing = listingOf(found.targets.map(({ target }) => target));
  return { ...found, listing: allCfgs ? { ...listing, allCfgs } : listing };
}

type Found = KeptTargets & Pick<DetailedListing, "nextest" | "hint">;

function showing(
  analysis: Analysis,
  options: ListOptions,
  details: Details,
): (found: TargetTests) => KeptTarget {
  const places = new Places(analysis);
  const runsIgnored = options.ignored === true || options.includeIgnored === true;
  const isRich = details.form !== "names";
  const keys = {
    fingerprints: details.form === "json",
    arguments: isRich,
    conditions: options.allCfgs,
    flags: isRich,
  };
  return (found) => ({
    target: targetListing(found, places, keys),
    assumptions: details.assumptions ? assumptionsOf(found, places) : [],
    events: details.events ? libtestEvents(found, analysis.root, runsIgnored) : [],
    hidden: found.hidden ?? [],
  });
}

function assumptionsOf({ assumptions, crate }: TargetTests, places: Places): DetailedTarget["assumptions"] {
  return crate.purpose === "doctest"
    ? []
    : assumptions.map(({ name, span }) => ({ name, ...places.of(span) }));
}

/** The bytes that `cargo test -- --list` writes to standard output. */
export function formatListing(listing: Listing, options: { readonly terse?: boolean } = {}): string {
  return listing.targets.map((target) => formatTarget(target, options.terse ?? false)).join("");
}

export function formatTarget({ harness, tests, output }: TargetListing, terse: boolean): string {
  if (output !== undefined && !terse) return output;
  // A harness of the target's own prints no counts, as libtest-mimic does not.
  return formatTests(tests, terse || !harness);
}

export function listingOf(targets: readonly TargetListing[]): Listing {
  return { version: 1, complete: targets.every(({ gaps }) => gaps.length === 0), targets };
}
