// Marks off the tests that the reports show to have run.

import { cached } from "../../base/lazy.js";
import { axiomsOf } from "../../cargo/axioms.js";
import { joined, not, type Predicate } from "../../cfg/predicate.js";
import { isSatisfiable } from "../../cfg/satisfiable.js";
import type { Node } from "../../expand/model.js";
import type { FoundTest } from "../../inventory/model.js";
import type { Binary, Flaw, ReportFormat, Suite } from "../../reports/model.js";
import { type ExpectedSuite, type ExpectedSuites, narrowed } from "./expected.js";

/** A report as it has been read so far. */
export interface ReadReport {
  /** Absolute. */
  readonly path: string;
  readonly formats: Set<ReportFormat>;
  /** The first flaw of each kind, and how many there are. */
  readonly flaws: Map<
    Flaw["kind"] | "surplus",
    { readonly line: number; readonly message: string; count: number }
  >;
  results: number;
  /** Whether it names a test, or shows a whole run that had none. */
  isUsable: boolean;
}

export interface ReportLine {
  readonly report: ReadReport;
  readonly line: number;
}

/** Reported tests of one binary that the source lacks. */
export interface Unlisted extends ReportLine {
  readonly suite: ExpectedSuite | undefined;
  /** What the report calls the binary, if it does. */
  readonly binary: string | undefined;
  /** Whether a gap may hold them. If not, the report is of other source. */
  readonly mayBeInGap: boolean;
  readonly names: Set<string>;
  /** There are more than `names` holds. */
  hasMore: boolean;
}

/** One reported result that may be that of any of several tests. */
export interface Namesakes extends ReportLine {
  readonly name: string;
  readonly matches: readonly Match[];
}

export interface Match {
  readonly suite: ExpectedSuite;
  readonly test: FoundTest;
}

const MOST_UNLISTED = 50_000;
const WINDOWS: Predicate = { kind: "option", name: "windows" };

export class Evidence {
  readonly reports: ReadReport[] = [];
  /** Where a report first shows the suite, and where one shows it cut short. */
  readonly seen = new Map<ExpectedSuite, ReportLine>();
  readonly cutShort = new Map<ExpectedSuite, ReportLine>();
  /** The tests that some report shows as ignored or skipped. */
  readonly skipped = new Set<FoundTest>();
  readonly #ran = new Set<FoundTest>();
  readonly #doubts = new Map<FoundTest, Namesakes>();
  readonly #withUnnamed = new Set<ExpectedSuite>();
  readonly #unlisted = new Map<ExpectedSuite | string, Unlisted>();
  readonly #gapNodes = new Map<ExpectedSuite, ReadonlySet<Node | undefined>>();
  #unlistedNames = 0;
  /** How often the current command of cargo has reported each test's name. */
  #command: { report?: ReadReport; number?: number; counts: Map<FoundTest, number> } = {
    counts: new Map(),
  };

  constructor(readonly expected: ExpectedSuites) {}

  get unlisted(): Unlisted[] {
    return [...this.#unlisted.values()];
  }

  /** Those that count for a test which no other result shows to have run. */
  get namesakes(): Namesakes[] {
    return [...new Set([...this.#doubts].flatMap(([test, doubt]) => (this.#ran.has(test) ? [] : doubt)))];
  }

  statusOf(suite: ExpectedSuite, test: FoundTest): "ran" | "ranNowhere" | "unknown" {
    if (this.#ran.has(test) || this.#doubts.has(test)) return "ran";
    if (this.#withUnnamed.has(suite) && !test.ignored) return "unknown";
    // A macro that we cannot apply may have given it one of the names that the source lacks.
    const mayBeRenamed = this.#unlisted.has(suite) || this.#unlisted.has("");
    return mayBeRenamed && !this.skipped.has(test) && this.#isInGap(suite, test) ? "unknown" : "ranNowhere";
  }

  addFlaw(report: ReadReport, { kind, line, message, silentBinary }: Flaw): void {
    const suites = silentBinary ? this.expected.describedBy(silentBinary) : [];
    if (suites.some(({ crate }) => !crate.target.harness)) return;
    cached(report.flaws, kind, () => ({ line, message, count: 0 })).count++;
  }

  addSuite(report: ReadReport, suite: Suite): void {
    const { tests, binaries, line, unnamed = 0 } = suite;
    const place = { report, line };
    report.formats.add(suite.format);
    report.results += tests.size;
    report.isUsable ||= unnamed === 0 && (tests.size > 0 || !suite.isCutShort);
    const candidates = this.#candidatesOf(suite);
    const likely = likeliest(candidates, suite);
    for (const each of likely) {
      if (!this.seen.has(each)) this.seen.set(each, place);
      if (suite.isCutShort) this.cutShort.set(each, place);
      if (unnamed > 0 && binaries.length > 0) this.#withUnnamed.add(each);
    }
    const found = [...tests].map(([name, hasRun]) => {
      const matches = matchesIn(likely, name);
      return { name, hasRun, matches: matches.length > 0 ? matches : matchesIn(candidates, name) };
    });
    const isPossible = configurationFilter(
      suite,
      found.map(({ matches }) => matches),
    );
    const strangers = found.flatMap(({ name, matches }) => (matches.length === 0 ? name : []));
    for (const { name, hasRun, matches } of found) {
      const possible = narrowed(matches, isPossible);
      if (hasRun) this.#addRun({ ...place, name, matches: possible }, suite);
      else for (const { test } of possible) this.skipped.add(test);
    }
    const { announced = tests.size } = suite;
    if (tests.size - strangers.length > announced) {
      const message = `the run that starts here counts ${announced} tests, but shows more: some result is a test's own output`;
      cached(report.flaws, "surplus", () => ({ line, message, count: 0 })).count++;
    }
    // Beyond the count, a name is a test's own output.
    if (strangers.length > 0 && tests.size - strangers.length < announced)
      this.#addUnlisted(place, suite, likely, strangers);
  }

  #candidatesOf({ binaries, tests }: Suite): ExpectedSuite[] {
    const suites =
      binaries.length > 0
        ? binaries.flatMap((binary) => this.expected.describedBy(binary))
        : [...tests.keys()].flatMap((name) => this.expected.holding(name));
    return [...new Set(suites)];
  }

  #addRun(result: Namesakes, { binaries, command }: Suite): void {
    const { matches, report } = result;
    if (this.#command.report !== report || this.#command.number !== command)
      this.#command = { report, number: command, counts: new Map() };
    // A command runs each binary once, so two results for two namesakes are one for each.
    const counts = binaries.length > 0 && command !== undefined ? this.#command.counts : new Map();
    for (const { test } of matches) counts.set(test, (counts.get(test) ?? 0) + 1);
    for (const { test } of matches) {
      if (matches.every((match) => counts.get(match.test) >= matches.length)) this.#ran.add(test);
      else if (!this.#doubts.has(test)) this.#doubts.set(test, result);
    }
  }

  #addUnlisted(
    place: ReportLine,
    { binaries }: Suite,
    likely: readonly ExpectedSuite[],
    names: readonly string[],
  ): void {
    const suite = likely.find(({ gaps }) => gaps.length > 0) ?? likely[0];
    const binary = binaries.length === 1 ? spellBinary(binaries[0] as Binary) : undefined;
    if (this.#unlistedNames >= MOST_UNLISTED && !suite && !this.#unlisted.has(binary ?? "")) return;
    const unlisted = cached(this.#unlisted, suite ?? binary ?? "", () => {
      const holders = suite ? [suite] : binary === undefined ? this.expected.all : [];
      const mayBeInGap = holders.some(({ gaps }) => gaps.length > 0);
      return { ...place, suite, binary, mayBeInGap, names: new Set<string>(), hasMore: false };
    });
    for (const name of names) {
      if (unlisted.names.has(name)) continue;
      if (this.#unlistedNames++ < MOST_UNLISTED || unlisted.names.size === 0) unlisted.names.add(name);
      else unlisted.hasMore = true;
    }
  }

  #isInGap(suite: ExpectedSuite, test: FoundTest): boolean {
    const nodes = cached(this.#gapNodes, suite, () => new Set(suite.gaps.map(({ node }) => node)));
    for (let node = test.node; node; node = node.producer ?? node.module.node)
      if (nodes.has(node)) return true;
    return false;
  }
}

function matchesIn(suites: readonly ExpectedSuite[], name: string): Match[] {
  return suites.flatMap((suite) => suite.named(name).map((test) => ({ suite, test })));
}

/** The results are those of one binary, so it is one that has the most of their names, and the right number of tests. */
function likeliest(
  candidates: readonly ExpectedSuite[],
  { tests, total, binaries }: Suite,
): readonly ExpectedSuite[] {
  // nextest's JSON runs a library and a binary of one name together.
  if (candidates.length <= 1 || binaries[0]?.kind === "named") return candidates;
  const names = [...tests.keys()];
  const scores = new Map(
    candidates.map((suite) => [suite, names.filter((name) => suite.named(name).length > 0).length]),
  );
  const best = [...scores.values()].reduce((left, right) => Math.max(left, right));
  const mayHideMore = (suite: ExpectedSuite): boolean => best < names.length && suite.gaps.length > 0;
  const fitting = candidates.filter((suite) => scores.get(suite) === best || mayHideMore(suite));
  return narrowed(fitting, (suite) => total === undefined || suite.mayNumber(total));
}

/** Of two tests that `cfg`s choose between, only one can have been built together with the others of the run. */
function configurationFilter(
  { binaries }: Suite,
  all: readonly (readonly Match[])[],
): (match: Match) => boolean {
  const known = new Map<Predicate, boolean>();
  const [binary] = binaries;
  const platform = binary?.kind === "executable" ? [binary.isForWindows ? WINDOWS : not(WINDOWS)] : [];
  return ({ suite, test }) =>
    cached(known, test.condition, () => {
      const facts = all.flatMap(([only, other]) =>
        only?.suite === suite && !other ? only.test.condition : [],
      );
      return isSatisfiable(
        joined("all", [...platform, ...new Set(facts), test.condition]),
        axiomsOf(suite.crate),
      );
    });
}

function spellBinary(binary: Binary): string {
  if (binary.kind === "id") return binary.id;
  return binary.kind === "named" ? `${binary.package}::${binary.target}` : binary.crate;
}
