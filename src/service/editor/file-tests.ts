// The places in one file that stand for tests. Hover, lenses, actions and hints are all read off this.

import { cached } from "../../base/lazy.js";
import type { Node } from "../../expand/model.js";
import { Lineages } from "../../inventory/lineage.js";
import type { FoundTest } from "../../inventory/model.js";
import { displayName } from "../../tokens/keywords.js";
import type { SourceFile } from "../../tokens/span.js";
import { containsSpan, type Span } from "../../tokens/span.js";
import type { Token } from "../../tokens/token.js";
import type { Stretch } from "../suites.js";
import { fileOf, type Suite, suitesHolding } from "../suites.js";
import type { Workspace } from "./workspace.js";

export interface FileTests extends Suite {
  readonly file: SourceFile;
  /** In the order of the text, as the cases are. */
  readonly subjects: readonly Subject[];
  readonly cases: readonly Case[];
}

/** A function or a macro call that is written in the file and makes tests. */
export interface Subject {
  readonly node: Node;
  /** The function's name, or the macro's. */
  readonly name: Span;
  readonly tests: FoundTest[];
}

/** An attribute, a value, a fork arm or a row of a macro's table. */
export interface Case {
  readonly span: Span;
  /** The subject of its first test. A case of a template serves several. */
  readonly subject: Subject;
  readonly tests: FoundTest[];
}

/** The latest of each file. Keyed weakly by its expansion, each would outlive its edit, and slow down collections. */
const latestByFile = new WeakMap<Workspace, Map<string, FileTests>>();

/** A file that several crates share is shown as part of the likeliest. `undefined` if none reaches it. */
export function fileTestsOf(workspace: Workspace, path: string): FileTests | undefined {
  if (!path.endsWith(".rs") || workspace.files.size(path) === undefined) return undefined;
  const known = cached(latestByFile, workspace, () => new Map<string, FileTests>());
  for (const other of known.keys())
    if (other !== path && !workspace.project.hasUnsavedText(other)) known.delete(other);
  const [suite] = suitesHolding(workspace.analysesOfFile(path), path);
  if (!suite) return undefined;
  const before = known.get(path);
  if (before?.expansion !== suite.expansion || before.allBranches !== suite.allBranches)
    known.set(path, readFileTests(suite, fileOf(suite, path) as SourceFile));
  return known.get(path);
}

/** The same with only the functions that touch a stretch, unless the whole file has been read since its last edit. */
export function fileTestsAround(workspace: Workspace, path: string, around: Stretch): FileTests | undefined {
  if (!path.endsWith(".rs") || workspace.files.size(path) === undefined) return undefined;
  const whole = latestByFile.get(workspace)?.get(path);
  if (whole && whole.file === whole.analysis.session.source(path)) return fileTestsOf(workspace, path);
  const [suite] = suitesHolding(workspace.analysesOfFile(path), path, around);
  return suite && readFileTests(suite, fileOf(suite, path) as SourceFile);
}

/** Whether an edit of the stretch can have changed no test outside the functions that it touches. */
export function isSelfContained(
  { expansion, allBranches, file }: FileTests,
  { start, end }: Stretch,
): boolean {
  const isLocal = ({ item, step }: Node): boolean =>
    item.kind === "mod" || item.name?.text === "_" || (item.kind === "fn" && !step?.traits?.isTemplate);
  const touches = (node: Node): boolean => {
    const { span } = node.item;
    return node.written === node && span.file === file && span.start <= end && start <= span.end;
  };
  return (allBranches ?? expansion).modules.every(({ nodes }) => nodes.filter(touches).every(isLocal));
}

/** The narrowest of the places whose span holds the offset. */
export function innermost<T>(
  places: readonly T[],
  spanOf: (place: T) => Span,
  offset: number,
): T | undefined {
  let best: { place: T; length: number } | undefined;
  for (const place of places) {
    const { start, end } = spanOf(place);
    if (start <= offset && offset < end && (!best || end - start < best.length))
      best = { place, length: end - start };
  }
  return best?.place;
}

/** The name of the function or module that a case generates, if that is the same for all its tests. */
export function caseName({ tests, span }: Case): string | undefined {
  const names = new Set(tests.map((test) => nameFrom(span, test)));
  return names.size === 1 ? [...names][0] : undefined;
}

export function lastSegment({ name, registration }: FoundTest): string {
  return registration ? displayName(registration.name) : name;
}

export function countOf(tests: readonly unknown[]): string {
  return `${tests.length} ${tests.length === 1 ? "test" : "tests"}`;
}

/** Where a case is marked. A fork arm holds ordinary code, so only its first line counts. */
export function headOf({ span, subject }: Case): Span {
  const { kind, tokens } = subject.node.item;
  const body = tokens.at(-1)?.span;
  if (kind !== "fn" || !body || !containsSpan(body, span)) return span;
  const [firstLine = ""] = /^.*/.exec(span.file.text.slice(span.start, span.end)) ?? [];
  return { ...span, end: span.start + firstLine.length };
}

/** Of the names on a test's path, the outermost that stands for the case. */
function nameFrom(span: Span, test: FoundTest): string {
  let found = lastSegment(test);
  for (let node = test.node?.module.node; node; node = node.module.node) {
    const { name } = node.item;
    if (name?.cases?.some((each) => each.start === span.start && each.file === span.file))
      found = displayName(name);
  }
  return found;
}

function readFileTests(suite: Suite, file: SourceFile): FileTests {
  const lineages = new Lineages();
  const subjects = new Map<number, Subject>();
  const cases = new Map<number, Case>();
  const byNode = new Map<Node, Subject>();
  const subjectOf = (node: Node): Subject =>
    cached(byNode, node, () => {
      const name = nameOf(node);
      return cached(subjects, name.start, () => ({ node, name, tests: [] }));
    });
  for (const test of suite.tests) {
    const anchor = test.node && lineages.of(test.node).anchor;
    if (anchor?.written.item.span.file !== file) continue;
    const subject = subjectOf(anchor);
    const outer = subjectOf(anchor.written);
    subject.tests.push(test);
    if (outer !== subject) outer.tests.push(test);
    for (const span of casesOf(test, subject).filter((each) => each.file === file)) {
      const { tests } = cached(cases, span.start * (file.text.length + 1) + span.end, () => ({
        span,
        subject,
        tests: [],
      }));
      if (tests.at(-1) !== test) tests.push(test);
    }
  }
  return {
    ...suite,
    file,
    subjects: [...subjects.values()].sort((left, right) => left.name.start - right.name.start),
    cases: [...cases.values()]
      .sort((left, right) => left.span.start - right.span.start)
      .filter((each, index, sorted) => !isMereFrame(each, sorted[index + 1])),
  };
}

/** An attribute that lists all of a function's cases inside it is no case itself. */
function isMereFrame({ span, tests, subject }: Case, next: Case | undefined): boolean {
  return tests.length === subject.tests.length && next !== undefined && containsSpan(span, next.span);
}

/** A macro may have renamed a function that it was given, with a name from anywhere. */
function nameOf({ item, written }: Node): Span {
  const name = item.kind === "macro-call" ? item.path.segments.at(-1) : item.name;
  const isInPlace = (token: Token | undefined): boolean =>
    token !== undefined && containsSpan(written.item.span, token.span);
  return (isInPlace(name) ? name : item.tokens.find(isInPlace))?.span ?? written.item.span;
}

/** In a call that makes several tests, the place of each one's name is its case. */
function casesOf({ cases, site }: FoundTest, { node, name }: Subject): readonly Span[] {
  return node.item.kind === "macro-call" && !containsSpan(site, name) ? [...cases, site] : cases;
}
