import { listTargets, type TargetTests } from "../../analysis/targets.js";
import { formatTarget, listingOf, targetListing } from "../../api/list.js";
import { openAnalysis } from "../../api/open.js";
import { Places } from "../../api/places.js";
import type { TargetListing } from "../../api/types.js";
import { EverycaseError } from "../../errors.js";
import type { Edition } from "../../tokens/span.js";
import { fileOptions, isFileArgument } from "../file-argument.js";
import type { CommonFlags } from "../flags.js";
import { reportGaps, spellPlace } from "../gaps.js";
import { parseLibtestFlags } from "../libtest-flags.js";
import { Status } from "../status.js";
import { inert, inertLine, Terminal } from "../terminal.js";

export interface ListFlags extends CommonFlags {
  readonly messageFormat: "human" | "json";
  readonly strict?: boolean;
  readonly edition?: Edition;
}

export async function runList(
  args: readonly string[],
  flags: ListFlags,
  trailing: readonly string[],
): Promise<number> {
  const file = args.find(isFileArgument);
  const [filter, extra] = args.filter((argument) => argument !== file);
  if (extra !== undefined)
    throw new EverycaseError("only one filter can stand before `--`; put the others after it");
  const libtest = parseLibtestFlags(trailing);
  const terminal = new Terminal(flags.color);
  const analysis = await openAnalysis({ ...flags, ...(await fileOptions(file)) });
  const places = new Places(analysis);
  const isTerse = (libtest.format ?? (flags.quiet ? "terse" : "pretty")) === "terse";
  const targets: TargetListing[] = [];
  for (const found of listTargets(analysis, { ...libtest, filter })) {
    const target = targetListing(found, places);
    targets.push(target);
    if (flags.messageFormat === "human") {
      if (!flags.quiet) writeHeader(terminal, target);
      terminal.out.write(inert(formatTarget(target, isTerse)));
    }
    if (flags.verbose) writeAssumptions(terminal, found, places);
  }
  const listing = listingOf(targets);
  if (flags.messageFormat === "json") terminal.out.json(listing);
  else
    reportGaps(
      terminal,
      targets.flatMap(({ gaps }) => gaps),
      flags.verbose,
    );
  return flags.strict && !listing.complete ? Status.Finding : Status.Done;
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
