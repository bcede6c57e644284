import { listTargets, type TargetTests } from "../../analysis/targets.js";
import { formatTarget, listingOf, targetListing } from "../../api/list.js";
import { openAnalysis } from "../../api/open.js";
import { Places } from "../../api/places.js";
import type { TargetListing } from "../../api/types.js";
import { EverycaseError } from "../../base/errors.js";
import { didYouMeanPath } from "../../base/suggest.js";
import type { ListFlags } from "../commands/list.js";
import { fileOptions, isFileArgument } from "../file-argument.js";
import { reportGaps, spellPlace } from "../gaps.js";
import { type LibtestFlags, parseLibtestFlags } from "../libtest-flags.js";
import { lookAhead } from "../look-ahead.js";
import { Status } from "../status.js";
import { type Channel, inert, inertLine, Terminal } from "../terminal.js";

/** What one target adds to standard output. */
type Format = (target: TargetListing, found: TargetTests) => string;

/** Everything but the plain listing is loaded only when it is asked for. */
export async function runList(
  args: readonly string[],
  flags: ListFlags,
  trailing: readonly string[],
): Promise<number> {
  const file = args.find(isFileArgument);
  const filters = args.filter((argument) => argument !== file);
  const libtest = parseLibtestFlags(trailing);
  checkCombination(flags, filters, libtest);
  const terminal = new Terminal(flags.color);
  const analysis = await openAnalysis({ ...flags, ...(await fileOptions(file)) }, lookAhead);
  const places = new Places(analysis);
  const format = await formatOf(flags, libtest, analysis.root, terminal.out);
  const selected = followsNextest(flags)
    ? await (await import("../listings/nextest.js")).listAsNextest(
        analysis,
        flags,
        filters,
        libtest,
        terminal.out,
      )
    : listTargets(analysis, { ...libtest, filter: filters[0] });
  const targets: TargetListing[] = [];
  for (const found of selected) {
    const target = targetListing(found, places, flags.messageFormat === "json");
    targets.push(target);
    if (format && !flags.quiet && !flags.tree) writeHeader(terminal, target);
    if (format) terminal.out.write(format(target, found));
    if (flags.verbose) writeAssumptions(terminal, found, places);
  }
  const [pattern] = [...filters, ...(libtest.filters ?? [])];
  if (pattern !== undefined && !flags.quiet && targets.every(({ tests }) => tests.length === 0)) {
    suggestName(terminal, pattern, listTargets(analysis));
  }
  const listing = listingOf(targets);
  const gaps = targets.flatMap((target) => target.gaps);
  if (flags.messageFormat === "json") terminal.out.json(listing);
  else reportGaps(terminal, gaps, flags.verbose);
  return flags.strict && !listing.complete ? Status.Finding : Status.Done;
}

function followsNextest(flags: ListFlags): boolean {
  const { filterset, partition, runIgnored, ignoreDefaultFilter, nextestProfile, configFile } = flags;
  const given = [filterset, partition, runIgnored, ignoreDefaultFilter, nextestProfile, configFile];
  return ["nextest-json", "oneline"].includes(flags.messageFormat) || given.some((it) => it !== undefined);
}

function checkCombination(flags: ListFlags, filters: readonly string[], libtest: LibtestFlags): void {
  if (filters.length > 1 && !followsNextest(flags))
    throw new EverycaseError("only one filter can stand before `--`; put the others after it");
  const [format, other] = [
    flags.tree && "--tree",
    flags.messageFormat !== "human" && `--message-format ${flags.messageFormat}`,
    libtest.format === "json" && "-- --format json",
  ].filter(Boolean);
  if (other) throw new EverycaseError(`\`${format}\` and \`${other}\` cannot be used together`);
}

/** There is none where the output is one document. */
async function formatOf(
  flags: ListFlags,
  libtest: LibtestFlags,
  root: string,
  out: Channel,
): Promise<Format | undefined> {
  if (flags.messageFormat !== "human") return undefined;
  if (flags.tree) {
    const { formatTree } = await import("../listings/tree.js");
    return (target) => formatTree(target, out);
  }
  if (libtest.format === "json") {
    const { formatEvents } = await import("../listings/events.js");
    const runsIgnored = libtest.ignored || libtest.includeIgnored;
    return ({ harness }, found) => (harness ? formatEvents(found, root, runsIgnored) : "");
  }
  const isTerse = (libtest.format ?? (flags.quiet ? "terse" : "pretty")) === "terse";
  return (target) => inert(formatTarget(target, isTerse));
}

/** Says nothing if the filter does match, and other flags left its tests out. */
function suggestName(terminal: Terminal, filter: string, unfiltered: Iterable<TargetTests>): void {
  const names = [...unfiltered].flatMap(({ tests }) => tests.map(({ name }) => name));
  if (names.some((name) => name.includes(filter))) return;
  terminal.message("note", `no test's name contains \`${filter}\`${didYouMeanPath(filter, names)}`);
}

function writeHeader({ err }: Terminal, { kind, name, file }: TargetListing): void {
  const unit = kind === "test" || kind === "bench" ? "" : "unittests ";
  const [verb, subject] = kind === "doc" ? ["Doc-tests", name] : ["Listing", unit + file];
  err.write(`${err.paint("heading", verb.padStart(12))} ${inertLine(subject)}\n`);
}

function writeAssumptions(terminal: Terminal, { assumptions, crate }: TargetTests, places: Places): void {
  if (crate.purpose === "doctest") return;
  const lines = assumptions.map(
    ({ name, span }) => `${spellPlace(places.of(span))}: assumed that \`${name}\` makes no test`,
  );
  for (const line of new Set(lines)) terminal.message("note", line);
}
