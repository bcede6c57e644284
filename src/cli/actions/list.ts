import { counted, EverycaseError } from "../../api/basics.js";
import { type DetailedTarget, formatTarget, listInDetail } from "../../api/list.js";
import type { OpenProject } from "../../api/open.js";
import type { NextestListing, NextestOptions, TargetListing } from "../../api/types.js";
import type { ListFlags } from "../commands/list.js";
import { fileOptions, isFileArgument } from "../file-argument.js";
import { reportGaps, spellPlace } from "../gaps.js";
import { type LibtestFlags, parseLibtestFlags } from "../libtest-flags.js";
import { Status } from "../status.js";
import { type Channel, inert, inertJson, inertLine, Terminal } from "../terminal.js";

/** What one target adds to standard output. */
type Format = (target: DetailedTarget) => string;

export async function runList(
  project: OpenProject,
  args: readonly string[],
  flags: ListFlags,
  trailing: readonly string[],
): Promise<number> {
  const file = args.find(isFileArgument);
  const filters = args.filter((argument) => argument !== file);
  const libtest = parseLibtestFlags(trailing);
  const nextest = nextestOptions(flags, filters);
  if (filters.length > 1 && !nextest)
    throw new EverycaseError("only one filter can stand before `--`; put the others after it");
  checkOneFormat(flags, libtest);
  const isFiltered = filters.length > 0 || Boolean(libtest.filters?.length) || flags.filterset !== undefined;
  const result = await listInDetail(
    project,
    { ...flags, ...libtest, ...(await fileOptions(file)), filter: filters[0], nextest },
    {
      form: flags.messageFormat === "json" ? "json" : flags.tree ? "tree" : "names",
      assumptions: flags.verbose,
      events: libtest.format === "json",
      hints: !flags.quiet && (flags.messageFormat === "human" || isFiltered),
    },
  ).catch((error: unknown) => {
    throw withProfileHint(error, flags);
  });
  const terminal = new Terminal(flags.color);
  const { out } = terminal;
  if (result.nextest && flags.messageFormat === "nextest-json") out.json(result.nextest);
  if (result.nextest && flags.messageFormat === "oneline") out.write(formatOneLine(result.nextest));
  if (nextest && flags.profile !== undefined && flags.cargoProfile === undefined && !flags.quiet)
    terminal.message("note", profileHint(flags.profile));
  const format = await formatOf(flags, libtest, out, isFiltered);
  for (const each of result.targets) {
    if (format && !flags.quiet && !flags.tree) writeHeader(terminal, each.target);
    if (format) out.write(format(each));
    writeAssumptions(terminal, each);
  }
  const { listing } = result;
  const gaps = listing.targets.flatMap((target) => target.gaps);
  if (flags.messageFormat === "json") out.json(listing);
  else reportGaps(terminal, gaps, flags.verbose);
  const isEmpty = listing.targets.every(({ tests }) => tests.length === 0);
  if (format && !flags.quiet) writeTotal(terminal, listing.targets);
  if (result.hint) terminal.message("note", result.hint);
  const failsEmpty = isEmpty && (flags.noTests === "fail" || flags.noTests === "auto");
  if (failsEmpty || (isEmpty && flags.noTests === "warn"))
    terminal.message(failsEmpty ? "error" : "warning", "no test is selected");
  return failsEmpty || (flags.strict && !listing.complete) ? Status.Finding : Status.Done;
}

/** `--profile` is nextest's own profile on its command line, and cargo's on ours. */
function profileHint(profile: string): string {
  return `\`--profile\` names a profile of cargo's; for nextest's, use \`-P ${profile}\``;
}

function withProfileHint(error: unknown, { profile }: ListFlags): unknown {
  const isAboutProfile =
    error instanceof EverycaseError && error.message.startsWith(`the profile \`${profile}\` is not defined`);
  return isAboutProfile && profile ? new EverycaseError(`${error.message}\n${profileHint(profile)}`) : error;
}

function writeTotal({ err }: Terminal, targets: readonly TargetListing[]): void {
  const tests = targets.flatMap((target) => target.tests);
  const ignored = tests.filter((test) => test.ignored).length;
  const gaps = targets.reduce((count, target) => count + target.gaps.length, 0);
  const total = [
    `${counted(tests.length, "test")} in ${counted(targets.length, "target")}`,
    ignored > 0 && `${ignored} of them ignored`,
    gaps > 0 && `and ${counted(gaps, "gap")} that may hide more`,
  ];
  err.write(`${err.paint("heading", "Total".padStart(12))} ${total.filter(Boolean).join(", ")}\n`);
}

/** Any flag or format of nextest's makes the selection nextest's. */
function nextestOptions(flags: ListFlags, filters: readonly string[]): NextestOptions | undefined {
  const {
    filterset,
    partition,
    runIgnored,
    ignoreDefaultFilter,
    nextestProfile: profile,
    configFile,
  } = flags;
  const given = { filterset, partition, runIgnored, ignoreDefaultFilter, profile, configFile };
  const isNextest =
    ["nextest-json", "oneline"].includes(flags.messageFormat) ||
    Object.values(given).some((value) => value !== undefined);
  return isNextest ? { ...given, filters: filters.slice(1) } : undefined;
}

function checkOneFormat(flags: ListFlags, libtest: LibtestFlags): void {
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
  out: Channel,
  isFiltered: boolean,
): Promise<Format | undefined> {
  if (flags.messageFormat !== "human") return undefined;
  if (flags.tree) {
    const { formatTree } = await import("../tree.js");
    const isEmpty = ({ tests, gaps }: TargetListing): boolean => tests.length + gaps.length === 0;
    return ({ target }) => (isFiltered && isEmpty(target) ? "" : formatTree(target, out, flags.depth));
  }
  if (libtest.format === "json")
    return ({ target, events }) => (target.harness ? events.map(spellEvent).join("") : "");
  const isTerse = (libtest.format ?? (flags.quiet ? "terse" : "pretty")) === "terse";
  return ({ target }) => inert(formatTarget(target, isTerse));
}

/** Spaced as libtest spaces it. */
function spellEvent(event: object): string {
  const fields = Object.entries(event).map(([key, value]) => `"${key}": ${inertJson(value)}`);
  return `{ ${fields.join(", ")} }\n`;
}

function formatOneLine(listing: NextestListing): string {
  const lines = Object.entries(listing["rust-suites"]).flatMap(([binary, { testcases }]) =>
    Object.entries(testcases)
      .filter(([, test]) => test["filter-match"].status === "matches")
      .map(([name]) => `${inertLine(`${binary} ${name}`)}\n`),
  );
  return lines.join("");
}

function writeHeader({ err }: Terminal, { kind, name, file, triple }: TargetListing): void {
  const unit = kind === "test" || kind === "bench" ? "" : "unittests ";
  const [verb, subject] = kind === "doc" ? ["Doc-tests", name] : ["Listing", unit + file];
  err.write(
    `${err.paint("heading", verb.padStart(12))} ${inertLine(triple ? `${subject} (${triple})` : subject)}\n`,
  );
}

function writeAssumptions(terminal: Terminal, { assumptions }: DetailedTarget): void {
  const lines = assumptions.map((each) => `${spellPlace(each)}: assumed that \`${each.name}\` makes no test`);
  for (const line of new Set(lines)) terminal.message("note", line);
}
