// What can be run from each place of a file.

import { isFile } from "../../analysis/locate.js";
import { cached } from "../../base/lazy.js";
import { normalize } from "../../base/paths.js";
import type { Node } from "../../expand/model.js";
import { isWrittenOut } from "../../inventory/lineage.js";
import type { FoundTest } from "../../inventory/model.js";
import { containsSpan, lineOf, type Span } from "../../tokens/span.js";
import { lastLineOfExample, onLine } from "../run.js";
import { doctestsOf, type Suite, suiteOf } from "../suites.js";
import {
  type Case,
  caseName,
  countOf,
  type FileTests,
  innermost,
  lastSegment,
  type Subject,
} from "./file-tests.js";
import type { Position } from "./model.js";
import { offsetAt } from "./positions.js";

const MOST_MEMBERS = 10;

/** Something in a file that can be run. */
export interface RunChoice {
  /** What it is called beside its place: `case_2`, or `all 3 cases`. */
  readonly title: string;
  /** Where its lens goes. */
  readonly mark: Span;
  readonly extent: Span;
  readonly tests: readonly FoundTest[];
  readonly kind: "case" | "function" | "module" | "file" | "doctest";
  /** Where its tests belong, if not to the file's own suite. */
  readonly suite?: Suite;
}

/** Cargo cannot run a file outside any package, so there there is no choice. */
export function choicesIn(fileTests: FileTests): RunChoice[] {
  const { analysis, subjects, cases } = fileTests;
  if (!analysis.project) return [];
  const modules = moduleChoices(fileTests);
  const file = fileChoices(fileTests).filter(({ tests }) =>
    modules.every((module) => module.tests.length < tests.length),
  );
  const placed = [
    ...modules,
    ...subjects.flatMap(subjectChoices),
    ...cases.flatMap(caseChoices),
    ...doctestChoices(fileTests),
  ];
  return [...placed.sort((left, right) => left.mark.start - right.mark.start), ...file];
}

/**
 * The case under the cursor, or else those that start on its line, and then what they are part of. A `mod name;` needs
 * the whole crate expanded, and so is offered only if the caller `mayWait`.
 */
export function choicesAt(fileTests: FileTests, position: Position, mayWait: boolean): RunChoice[] {
  const { analysis, subjects, cases, file } = fileTests;
  if (!analysis.project) return [];
  const offset = offsetAt(file, position);
  const line = file.lineOf(offset);
  const startsHere = ({ span }: Case): boolean => file.lineOf(span.start) === line;
  const inside = innermost(cases, ({ span }) => span, offset);
  const starting = inside && startsHere(inside) ? [inside] : cases.filter(startsHere);
  const isInComment = /^\s*(?:\/\/[/!]|\/?\*)/.test(
    file.text.slice(file.lineStart(line), file.lineStart(line + 1)),
  );
  const around = [
    ...(isInComment ? doctestChoices(fileTests) : []),
    ...subjects.toReversed().flatMap(subjectChoices),
    ...(mayWait ? fileModuleChoices(fileTests, line) : []),
    ...moduleChoices(fileTests).reverse(),
    ...fileChoices(fileTests),
  ].filter(({ extent }) => file.lineOf(extent.start) <= line && line <= file.lineOf(extent.end));
  return [...(starting.length === 0 && inside ? [inside] : starting).flatMap(caseChoices), ...around];
}

/** The modules that are written in the file, outermost first. */
function moduleChoices({ subjects }: FileTests): RunChoice[] {
  const modules = new Map<number, { readonly node: Node; readonly tests: Set<FoundTest> }>();
  for (const { node: subject, tests } of subjects) {
    for (let node = subject.module.node; node && !node.child?.file; node = node.module.node) {
      if (!isWrittenOut(node)) continue;
      const own = cached(modules, node.item.span.start, () => ({
        node: node as Node,
        tests: new Set<FoundTest>(),
      }));
      for (const test of tests) own.tests.add(test);
    }
  }
  return [...modules]
    .sort(([left], [right]) => left - right)
    .map(([, { node, tests }]) => moduleChoice(node, [...tests]));
}

function fileModuleChoices(
  { analysis, crate, expansion, allBranches, file }: FileTests,
  line: number,
): RunChoice[] {
  const isHere = ({ item }: Node): boolean =>
    item.kind === "mod" && !item.body && item.name.span.file === file && lineOf(item.name.span) === line;
  const node = (allBranches ?? expansion).modules.flatMap(({ nodes }) => nodes).find(isHere);
  if (!node) return [];
  const { suite, tests } = onLine(suiteOf(analysis, crate), normalize(file.path), line);
  return tests.length > 0 ? [{ ...moduleChoice(node, tests), suite }] : [];
}

function moduleChoice({ item }: Node, tests: readonly FoundTest[]): RunChoice {
  const title = `${tests.length > 1 ? "all " : ""}${countOf(tests)} in ${item.name?.text}`;
  return { kind: "module", title, mark: item.name?.span ?? item.span, extent: item.span, tests };
}

/** A file with a single function or call needs no choice of its own. */
function fileChoices({ subjects, file }: FileTests): RunChoice[] {
  const tests = [...new Set(subjects.flatMap((subject) => subject.tests))];
  if (subjects.every((subject) => subject.tests.length === tests.length)) return [];
  const extent = { file, start: 0, end: file.text.length };
  return [
    { kind: "file", title: `all ${countOf(tests)} in this file`, mark: { ...extent, end: 0 }, extent, tests },
  ];
}

function doctestChoices(fileTests: FileTests): RunChoice[] {
  const { file } = fileTests;
  const path = normalize(file.path);
  const suite = /```|~~~|\/\/[/!] {5}/.test(file.text) ? doctestsOf(fileTests, path) : undefined;
  const own = suite?.tests.filter(({ site }) => isFile(site.file, path)) ?? [];
  return own.map((test) => {
    const extent = { ...test.site, end: file.lineStart(lastLineOfExample(test) + 1) - 1 };
    return { kind: "doctest", title: "doctest", mark: test.site, extent, tests: [test], suite };
  });
}

function subjectChoices({ node, name, tests }: Subject): RunChoice[] {
  const { item, written } = node;
  const isInside = containsSpan(written.item.span, item.span) && containsSpan(item.span, name);
  const title = tests.length === 1 ? "test" : `all ${countOf(tests)}`;
  const choice: RunChoice = {
    kind: "function",
    title,
    mark: name,
    extent: isInside ? item.span : name,
    tests,
  };
  return tests.some(({ cases }) => cases.length > 0) ? [choice] : withMembers(choice);
}

function caseChoices(found: Case): RunChoice[] {
  const { span, tests } = found;
  const name = caseName(found);
  const title = name && tests.length > 1 ? `${name} (${countOf(tests)})` : (name ?? countOf(tests));
  return withMembers({ kind: "case", title, mark: span, extent: span, tests });
}

/** Tests that come from a constant, a glob or a range have no place each, so they are offered at the shared one. */
function withMembers(choice: RunChoice): RunChoice[] {
  const { tests } = choice;
  if (tests.length < 2 || tests.length > MOST_MEMBERS) return [choice];
  const places = new Set(tests.map(({ cases, site }) => [...cases, site].map(({ start }) => start).join()));
  const members = places.size === 1 ? tests : [];
  return [choice, ...members.map((test) => ({ ...choice, title: lastSegment(test), tests: [test] }))];
}
