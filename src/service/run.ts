// From a file, a line or a name to the tests that it stands for, in each target where they would run.

import type { Analysis } from "../analysis/analysis.js";
import { comesFrom, fileIn } from "../analysis/locate.js";
import { unreachedFile } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { cached } from "../base/lazy.js";
import { didYouMeanPath } from "../base/suggest.js";
import type { Package } from "../cargo/model.js";
import type { Problem } from "../expand/model.js";
import type { FoundTest } from "../inventory/model.js";
import { containsSpan, lineOf } from "../tokens/span.js";
import { descendsFrom, selectLine } from "./lines.js";
import { nameInLogLine } from "./names.js";
import {
  type AnalysisWith,
  doctestsOf,
  runnableSuiteOf,
  type Suite,
  suiteOf,
  suitesHolding,
} from "./suites.js";

export interface ChosenTests {
  readonly suite: Suite;
  readonly tests: readonly FoundTest[];
  /** The gaps in what was chosen. */
  readonly problems: readonly Problem[];
}

/** In each target that holds the file, or in just those that the flags select. Without a line, all of the file. */
export function testsOfPlace(opened: Analysis, path: string, line: number | undefined): ChosenTests[] {
  const pkg = opened.project?.packageOf(path);
  if (!pkg) throw new EverycaseError(`${opened.relative(path)}: cargo cannot run a file outside any package`);
  const holders = [...suitesHolding(analysesOf(opened, pkg), path)];
  if (holders.length === 0) throw unreachedFile(opened, path);
  const isSelected = ({ analysis, crate }: Suite): boolean => analysis.testCrates().includes(crate);
  const selected = opened.request.doc ? [] : holders.some(isSelected) ? holders.filter(isSelected) : holders;
  // The whole crate is expanded, since a module or a template leads to tests in other files.
  const wholes = selected.map(({ analysis, crate }) => suiteOf(analysis, crate));
  const doctests = (): Suite[] => holders.flatMap((suite) => doctestsOf(suite) ?? []).filter(isSelected);
  const hasTests = ({ tests }: ChosenTests): boolean => tests.length > 0;
  if (line === undefined)
    return [
      ...wholes.map((suite) => inFile(suite, path)),
      ...doctests()
        .map((suite) => inFile(suite, path))
        .filter(hasTests),
    ];

  const examples = isInComment(holders[0], path, line)
    ? doctests()
        .map((suite) => onLine(suite, path, line))
        .filter(hasTests)
    : [];
  const found = examples.length > 0 ? examples : wholes.map((suite) => onLine(suite, path, line));
  // An editor gives line 1 for a file that has just been opened.
  return line === 1 && !found.some(hasTests) ? testsOfPlace(opened, path, undefined) : found;
}

/** A test or a module by its path, or by the end of that. `written` may be a whole line of a test run's log. */
export function testsNamed(opened: Analysis, written: string): ChosenTests[] {
  const { project } = opened;
  if (!project) throw new EverycaseError("cargo cannot run a file outside any package");
  const name = nameInLogLine(written)
    .replace(/^(?:crate)?::/, "")
    .normalize("NFC");
  const isDoctest = name.includes(" - ");
  const analyses = new Map<Package, AnalysisWith>();
  const suites = project
    .fullCrates(false)
    .filter(({ purpose }) => (purpose === "doctest") === isDoctest)
    .map(({ package: pkg, target }) => {
      const analysisWith = cached(analyses, pkg, () => analysesOf(opened, pkg));
      return runnableSuiteOf(analysisWith, { package: pkg, target, purpose: isDoctest ? "doctest" : "test" });
    });
  const ways: readonly ((test: string) => boolean)[] = [
    (test) => test.replaceAll("\\", "/") === name.replaceAll("\\", "/"),
    (test) => test.startsWith(`${name}::`),
    (test) => `::${test}::`.includes(`::${name}::`),
  ];
  for (const matches of ways) {
    const found = suites
      .map((suite) => ({ suite, tests: suite.tests.filter((test) => matches(test.name)), problems: [] }))
      .filter(({ tests }) => tests.length > 0);
    if (found.length > 0) return found;
  }
  const known = suites.flatMap(({ tests }) => tests.map((test) => test.name));
  throw new EverycaseError(`no test or module of tests is named \`${name}\`${didYouMeanPath(name, known)}`);
}

/** What a line stands for. `suite` must be that of the whole crate if the line may be a `mod name;`. */
export function onLine(suite: Suite, path: string, line: number): ChosenTests {
  if (suite.crate.purpose === "doctest") {
    const holdsLine = (test: FoundTest): boolean =>
      comesFrom(test, path) && lineOf(test.site) <= line && line <= lastLineOfExample(test);
    return { suite, tests: suite.tests.filter(holdsLine), problems: [] };
  }
  const parts = [suite.expansion, suite.allBranches].flatMap((expansion, index) => {
    const file = expansion && fileIn(expansion, path);
    const own = suite.tests.filter((test) => suite.isGated(test) === index > 0);
    return expansion && file ? selectLine(expansion, own, file, line) : [];
  });
  // A case that only one of the two expansions has is meant, and not its function in the other.
  const cases = parts.filter(({ node, tests }) => !node && tests.length > 0);
  const { node } = parts[0] ?? {};
  const isRelevant = (problem: Problem): boolean =>
    !suite.crate.target.harness ||
    (node !== undefined && (descendsFrom(problem.node, node) || containsSpan(node.item.span, problem.span)));
  return {
    suite,
    tests: (cases.length > 0 ? cases : parts).flatMap(({ tests }) => tests),
    problems: suite.problems.filter(isRelevant),
  };
}

/** The line of the closing fence, or the last one of an indented block. */
export function lastLineOfExample({ site }: FoundTest): number {
  const { file } = site;
  const textOfLine = (line: number): string =>
    file.text.slice(file.lineStart(line), file.lineStart(line + 1));
  const fence = /`{3,}|~{3,}/.exec(textOfLine(lineOf(site)))?.[0];
  let last = lineOf(site);
  while (
    /^\s*(?:\/\/[/!]|\*)/.test(textOfLine(last + 1)) &&
    (fence || /^\s*\S+ {5}/.test(textOfLine(last + 1)))
  ) {
    last++;
    if (fence && textOfLine(last).includes(fence)) break;
  }
  return last;
}

function inFile(suite: Suite, path: string): ChosenTests {
  const isHere = (subject: FoundTest | Problem): boolean => comesFrom(subject, path);
  return { suite, tests: suite.tests.filter(isHere), problems: suite.problems.filter(isHere) };
}

function isInComment(suite: Suite | undefined, path: string, line: number): boolean {
  const file = suite?.analysis.session.source(path);
  return /^\s*(?:\/\/[/!]|\/?\*|#!?\[doc)/.test(
    file?.text.slice(file.lineStart(line), file.lineStart(line + 1)) ?? "",
  );
}

function analysesOf(opened: Analysis, pkg: Package): AnalysisWith {
  const analyses = new Map<string, Analysis>();
  return (required) =>
    cached(analyses, required.join(), () => {
      const features = [...(opened.request.features ?? []), ...required];
      const alone = { manifestPath: pkg.manifestPath, package: [pkg.name], workspace: false, exclude: [] };
      return opened.with({ ...alone, features });
    });
}
