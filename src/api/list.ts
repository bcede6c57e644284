import type { Analysis } from "../analysis/analysis.js";
import { listTargets, type TargetTests } from "../analysis/targets.js";
import { didYouMeanPath } from "../base/suggest.js";
import { argumentsOfTest } from "../inventory/arguments.js";
import { Fingerprints } from "../inventory/fingerprint.js";
import { formatTests } from "../inventory/libtest.js";
import type { FoundTest } from "../inventory/model.js";
import type { OpenProject } from "../service/open-project.js";
import { type LibtestEvent, libtestEvents } from "./libtest-events.js";
import { answer } from "./open.js";
import { Places } from "./places.js";
import type { ListedTest, Listing, ListOptions, NextestListing, Place, TargetListing } from "./types.js";

/** The parts of a `DetailedListing` that cost time, and so must be asked for. */
export interface Details {
  /** The keys that only JSON shows. Without this, each fingerprint is empty. */
  readonly allKeys?: boolean;
  readonly arguments?: boolean;
  readonly assumptions?: boolean;
  readonly events?: boolean;
  readonly filterHint?: boolean;
}

/** A listing, with all else that the command line may show. */
export interface DetailedListing {
  readonly listing: Listing;
  readonly targets: readonly DetailedTarget[];
  /** Under the option `nextest`: nextest's own document. */
  readonly nextest?: () => NextestListing;
  /** Why a filter matched nothing. */
  readonly filterHint?: string;
}

export interface DetailedTarget {
  readonly target: TargetListing;
  /** Unknown macros that are taken to make no test. */
  readonly assumptions: readonly (Place & { readonly name: string })[];
  readonly events: readonly LibtestEvent[];
}

/** The tests that `cargo test` would list, and the places where the source cannot tell. */
export async function list(project: OpenProject, options: ListOptions): Promise<Listing> {
  return (await listInDetail(project, options, { allKeys: true })).listing;
}

/** What `cargo nextest list --message-format json` would print. */
export async function listForNextest(project: OpenProject, options: ListOptions): Promise<NextestListing> {
  const { nextest } = await listInDetail(project, { ...options, nextest: options.nextest ?? {} }, {});
  return (nextest as () => NextestListing)();
}

export function listInDetail(
  project: OpenProject,
  options: ListOptions,
  details: Details,
): Promise<DetailedListing> {
  return answer(project, options, async (analysis) => {
    const selection = options.nextest && (await import("./nextest.js")).selectAsNextest;
    const byNextest = await selection?.(analysis, project.host, options);
    const places = new Places(analysis);
    const runsIgnored = options.ignored === true || options.includeIgnored === true;
    // One target at a time, so that no more than one expansion is held.
    const targets = Array.from(byNextest?.targets ?? listTargets(analysis, options), (found) => ({
      target: targetListing(found, places, details),
      assumptions: details.assumptions ? assumptionsOf(found, places) : [],
      events: details.events ? libtestEvents(found, analysis.root, runsIgnored) : [],
    }));
    const isEmpty = targets.every(({ target }) => target.tests.length === 0);
    return {
      listing: listingOf(targets.map(({ target }) => target)),
      targets,
      nextest: byNextest?.document,
      filterHint: details.filterHint && isEmpty ? filterHint(analysis, options) : undefined,
    };
  });
}

function assumptionsOf({ assumptions, crate }: TargetTests, places: Places): DetailedTarget["assumptions"] {
  return crate.purpose === "doctest"
    ? []
    : assumptions.map(({ name, span }) => ({ name, ...places.of(span) }));
}

/** There is none if the filter does match, and other flags left its tests out. */
function filterHint(analysis: Analysis, options: ListOptions): string | undefined {
  const filter = options.filter ?? options.filters?.[0] ?? soleNameIn(options.nextest?.filterset);
  if (filter === undefined) return undefined;
  const names = [...listTargets(analysis)].flatMap(({ tests }) => tests.map(({ name }) => name));
  if (names.some((name) => name.includes(filter))) return undefined;
  return `no test's name contains \`${filter}\`${didYouMeanPath(filter, names)}`;
}

/** The text in a filterset such as `test(parse)` or `test(=tests::parse)`. */
function soleNameIn(filtersets: readonly string[] = []): string | undefined {
  const names = [...filtersets.join(" ").matchAll(/\btest\([=~]?([\p{L}\p{N}_:]+)\)/gu)];
  return names.length === 1 ? names[0]?.[1] : undefined;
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

export function targetListing(
  { crate, tests, problems, printed }: TargetTests,
  places: Places,
  details: Details = { allKeys: true },
): TargetListing {
  const { root, project } = places.analysis;
  const fingerprints = details.allKeys ? new Fingerprints() : undefined;
  const isDoc = crate.purpose === "doctest";
  const output = printed && (printed.text ?? formatTests(tests, !printed.hasSummary));
  const listedTest = (test: FoundTest): ListedTest => {
    const { name, kind, ignored, shouldPanic, site, origin } = test;
    const { file, line, column } = places.of(site);
    const fingerprint = fingerprints?.of(test) ?? "";
    const listed = { name, kind, ignored, shouldPanic, file, line, column, origin, fingerprint };
    const values = details.allKeys || details.arguments ? argumentsOfTest(test, root) : [];
    return values.length > 0 ? { ...listed, arguments: values } : listed;
  };
  return {
    package: crate.package.name,
    kind: isDoc ? "doc" : crate.target.kind,
    name: crate.target.name,
    file: places.nameOf(crate.target.path),
    ...(project && project.triples.length > 1 && { triple: crate.triple }),
    harness: isDoc || crate.target.harness,
    ...(output !== undefined && output !== formatTests(tests, true) && { output }),
    tests: tests.map(listedTest),
    gaps: places.gaps(problems),
  };
}
