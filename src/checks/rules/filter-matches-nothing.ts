import { EverycaseError } from "../../base/errors.js";
import { cached } from "../../base/lazy.js";
import { didYouMean } from "../../base/suggest.js";
import type { Crate, Project } from "../../cargo/model.js";
import { binaryOf } from "../../nextest/binary.js";
import { type NextestConfig, readNextestConfig } from "../../nextest/config.js";
import { Evaluator } from "../../nextest/evaluate.js";
import type { Filterset, Predicate } from "../../nextest/filterset.js";
import { predicatesOf } from "../../nextest/filterset.js";
import type { Span } from "../../tokens/span.js";
import { wholeSpan } from "../../workflows/placed.js";
import type { Candidate, Run } from "../../workflows/runs.js";
import { type Pool, poolOf } from "../filter-pools.js";
import type { CheckContext, Report, Rule } from "../rule.js";
import { targetName } from "../wording.js";

interface Filter {
  readonly text: string;
  readonly span: Span;
  /** The part of a name that it looks for, if it is that simple. */
  readonly sought?: string;
  /** One of several alternatives, of which others may be alive. */
  readonly isBranch?: boolean;
  /** Without a name, whether it may match some test of the crate. */
  matches(crate: Crate, name?: string): boolean;
}

export const filterMatchesNothing: Rule = {
  name: "filter-matches-nothing",
  severity: "error",
  summary: "A test filter in a workflow, or in nextest's configuration, selects no test.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    const { project } = context.analysis;
    if (!project) return;
    const reported: Span[] = [];
    for (const report of [...inWorkflows(context, project), ...inNextestConfig(context, project)]) {
      // A whole filterset comes after its parts, and says nothing new if one of them is dead.
      if (!reported.some((span) => holdsSpan(report.span, span))) yield report;
      reported.push(report.span);
    }
  },
};

/** A step of a matrix runs many times, and its filter is dead only if it is so each time. */
function* inWorkflows(context: CheckContext, project: Project): Generator<Report> {
  const { all, doubts } = context.runs();
  const uses = new Map<string, { filter: Filter; run: Run }[]>();
  for (const run of all) {
    if (run.project.workspace.root !== project.workspace.root) continue;
    if (!project.selected.some((pkg) => run.selectsPackage(pkg))) continue;
    for (const filter of filtersOf(run))
      cached(uses, `${filter.span.file.path}:${filter.span.start}:${filter.text}`, () => []).push({
        filter,
        run,
      });
  }
  for (const group of uses.values()) {
    const [{ filter, run }] = group as [(typeof group)[number]];
    const isInDoubt = doubts.some(({ obscure }) => holdsSpan(run.command.span, obscure.span));
    if (isInDoubt || group.some((use) => findsTest(context, use.run, use.filter))) continue;
    const pools = run.builds.map(({ crate }) => poolOf(context, crate));
    yield { ...report(filter, pools), ...whyMissed(context, run, filter) };
  }
}

function filtersOf(run: Run): Filter[] {
  const { exact } = run.command.libtest;
  const plain = run.command.filters.map((word): Filter => {
    const { text } = word;
    const matches: Filter["matches"] = ({ purpose }, name) =>
      name === undefined ||
      (purpose === "doctest" ? text.split(/\s+/) : [text]).some((part) =>
        exact ? name === part : name.includes(part),
      );
    return { text, span: wholeSpan(word), sought: text, matches };
  });
  const sets = run.filtersets.flatMap(({ written, filterset }) =>
    partsOf(filterset, written.text, written.spanOf, (set, crate, name) => run.holds(set, crate, name)),
  );
  return [...plain.filter(({ text }) => text !== ""), ...sets];
}

function findsTest(context: CheckContext, run: Run, filter: Filter): boolean {
  return run.builds.some((build) => {
    if (!filter.matches(build.crate)) return false;
    const { tests, gaps } = poolOf(context, build.crate);
    const isFound = (test: Candidate): boolean =>
      filter.matches(build.crate, test.name) &&
      build.mayHave(test) &&
      (test.ignored || !run.command.libtest.ignored);
    return tests.some(isFound) || gaps.some((gap) => build.mayHave(gap));
  });
}

/** Where a test has such a name, the fault lies with the rest of the command. */
function whyMissed(context: CheckContext, run: Run, filter: Filter): Partial<Report> {
  const isFilterset = /^[(!\s]*(?:not )?(?:test|package|binary|binary_id|kind|r?deps|platform)\(.*\)\s*$/s;
  if (isFilterset.test(filter.text) && run.command.filters.some(({ text }) => text === filter.text))
    return {
      help: run.command.nextest
        ? "this is a filterset, which is taken as plain text without `-E`; put `-E` before it"
        : "this is a nextest filterset, which `cargo test` takes as plain text; use `cargo nextest run -E`, or a part of a name",
    };
  for (const crate of allCrates(run.project)) {
    const test = poolOf(context, crate).tests.find(({ name }) => filter.matches(crate, name));
    if (!test) continue;
    const build = run.buildOf(crate.package, crate.target);
    const reason = !build
      ? `the command does not select ${targetName(crate)} of \`${crate.package.name}\``
      : build.mayHave(test)
        ? "it is not `#[ignore]`d, and the command runs only ignored tests"
        : "a `cfg` leaves it out under the command's features and platform";
    return {
      help: "change the command's flags, or remove the filter",
      notes: [{ message: `\`${test.name}\` matches, but ${reason}`, span: test.site }],
    };
  }
  return onlyDoctest(context, run, filter) ?? {};
}

function onlyDoctest(context: CheckContext, { project }: Run, filter: Filter): Partial<Report> | undefined {
  const [test] = project.selected
    .flatMap((pkg) =>
      pkg.targets.filter(({ doctest }) => doctest).map((lib) => project.doctestCrateOf(pkg, lib)),
    )
    .flatMap((crate) => poolOf(context, crate).tests.filter(({ name }) => filter.matches(crate, name)));
  return (
    test && {
      help: "use `cargo test --doc`; a filter before `--` turns doctests off",
      notes: [{ message: "this doctest matches, but the command does not run it", span: test.site }],
    }
  );
}

/** Any command may use the configuration, so every test of every member counts, under any `cfg`. */
function* inNextestConfig(context: CheckContext, project: Project): Generator<Report> {
  const evaluator = new Evaluator(project);
  const holds = (filterset: Filterset, crate: Crate, testName?: string): boolean =>
    evaluator.evaluate(filterset, { ...binaryOf(crate.package, crate.target), testName }) !== false;
  const filters = configuredFilters(context, project);
  const crates = filters.length > 0 ? allCrates(project) : [];
  for (const written of filters) {
    const spanOf = (start: number, end: number): Span => written.spanOf({ start, end });
    for (const filter of partsOf(written.filterset, written.text, spanOf, holds)) {
      const isAlive = (crate: Crate): boolean => {
        const { tests, gaps } = poolOf(context, crate);
        return gaps.length > 0 || tests.some(({ name }) => filter.matches(crate, name));
      };
      const possible = crates.filter((crate) => filter.matches(crate));
      if (!possible.some(isAlive))
        yield report(
          filter,
          possible.map((crate) => poolOf(context, crate)),
        );
    }
  }
}

function configuredFilters({ analysis }: CheckContext, { workspace }: Project): NextestConfig["filters"] {
  try {
    return readNextestConfig(analysis.host.files, workspace.root).filters;
  } catch (error) {
    // nextest refuses such a file aloud, and the other rules do not need it.
    if (error instanceof EverycaseError) return [];
    throw error;
  }
}

/** Each `test(..)` that is meant to add tests, and then the whole. An exclusion that matches nothing loses none. */
function partsOf(
  filterset: Filterset,
  text: string,
  spanOf: (start: number, end: number) => Span,
  holds: (filterset: Filterset, crate: Crate, name?: string) => boolean,
): Filter[] {
  const part = (set: Filterset, start: number, end: number): Filter => ({
    text: text.slice(start, end),
    span: spanOf(start, end),
    sought: "matcher" in set && set.kind === "test" ? set.matcher.value : undefined,
    matches: (crate, name) => holds(set, crate, name),
  });
  if (filterset.kind === "none") return [];
  const leaves = includingPredicates(filterset, true).map((leaf) => part(leaf, leaf.start, leaf.end));
  const whole = part(filterset, text.length - text.trimStart().length, text.trimEnd().length);
  const branches = includingBranches(filterset).map((branch) => {
    const [start, end] = rangeOf(branch, text);
    return { ...part(branch, start, end), isBranch: true };
  });
  return [...leaves, ...branches, whole];
}

/** The alternatives of unions that are intersections, innermost first. One of them can be dead while its parts live. */
function includingBranches(filterset: Filterset): Filterset[] {
  if (!("operands" in filterset)) return [];
  return filterset.operands.flatMap((each) => [
    ...includingBranches(each),
    ...(filterset.kind === "or" && each.kind === "and" ? [each] : []),
  ]);
}

/** From its first predicate to its last, with the parentheses that pair up with one in between. */
function rangeOf(filterset: Filterset, text: string): [start: number, end: number] {
  const predicates = predicatesOf(filterset);
  let [start, end] = [predicates[0]?.start ?? 0, predicates.at(-1)?.end ?? text.length];
  let depth = 0;
  for (const [index, { start: next }] of predicates.entries()) {
    for (const character of text.slice(predicates[index - 1]?.end ?? next, next)) {
      if (character === "(") depth++;
      else if (character === ")" && depth > 0) depth--;
      else if (character === ")") start = text.lastIndexOf("(", start - 1);
    }
  }
  for (; depth > 0; depth--) end = text.indexOf(")", end) + 1;
  return [start, end];
}

function includingPredicates(filterset: Filterset, isIncluding: boolean): Predicate[] {
  if ("operand" in filterset) return includingPredicates(filterset.operand, !isIncluding);
  if ("operands" in filterset)
    return filterset.operands.flatMap((each) => includingPredicates(each, isIncluding));
  return isIncluding && filterset.kind === "test" ? [filterset] : [];
}

function report({ text, span, sought, isBranch }: Filter, pools: readonly Pool[]): Report {
  const names = pools.flatMap(({ tests }) => tests.map(({ name }) => name));
  return {
    span,
    package: undefined,
    atMost: isBranch ? "warning" : undefined,
    message: `the ${isBranch ? "branch" : "filter"} \`${text.replace(/\s+/g, " ")}\` matches no test`,
    help: `correct the filter, or remove it${sought ? hintFor(sought, names) : ""}`,
  };
}

function hintFor(sought: string, names: readonly string[]): string {
  const holding = names.find((name) => name.includes(sought));
  if (holding) return `; to be exact it needs a full name, such as \`${holding}\``;
  return didYouMean(sought, new Set(names.flatMap((name) => [name, ...name.split("::")])));
}

function allCrates(project: Project): Crate[] {
  const members = new Set([...project.selected, ...project.workspace.members]);
  return [...members].flatMap((pkg) => pkg.targets.map((target) => project.crateOf(pkg, target)));
}

/** By path, since each look at the configuration makes a file of its own. */
export function holdsSpan(outer: Span, inner: Span): boolean {
  return outer.file.path === inner.file.path && outer.start <= inner.start && inner.end <= outer.end;
}
