// Commands for cargo in the shape that editors know from rust-analyzer.

import type { FoundTest } from "../../inventory/model.js";
import { containsSpan, type Span } from "../../tokens/span.js";
import { ignoredFlags, type RunCommand, type RunSetup, targetCommand, testCommands } from "../run-command.js";
import {
  type Case,
  caseName,
  countOf,
  type FileTests,
  innermost,
  lastSegment,
  type Subject,
} from "./file-tests.js";
import type { LocationLink, Position, RunAction, Runnable } from "./model.js";
import { locationOf, offsetAt, rangeOf } from "./positions.js";
import type { Workspace } from "./workspace.js";

const MOST_MEMBERS = 10;

/** Something in a file that can be run. */
export interface RunChoice {
  /** What it is called beside its place: `case_2`, or `all 3 cases`. */
  readonly title: string;
  /** Where its lens goes. */
  readonly mark: Span;
  readonly extent: Span;
  readonly tests: readonly FoundTest[];
}

/** Cargo cannot run a file outside any package, so there there is no choice. */
export function choicesIn({ analysis, subjects, cases }: FileTests): RunChoice[] {
  if (!analysis.project) return [];
  return [...subjects.flatMap(subjectChoices), ...cases.flatMap(caseChoices)].sort(
    (left, right) => left.mark.start - right.mark.start,
  );
}

/** The case under the cursor, or else those that start on its line, and then what they are part of. */
export function choicesAt({ analysis, subjects, cases, file }: FileTests, position: Position): RunChoice[] {
  if (!analysis.project) return [];
  const offset = offsetAt(file, position);
  const line = file.lineOf(offset);
  const startsHere = ({ span }: Case): boolean => file.lineOf(span.start) === line;
  const inside = innermost(cases, ({ span }) => span, offset);
  const onLine = inside && startsHere(inside) ? [inside] : cases.filter(startsHere);
  const around = subjects
    .toReversed()
    .flatMap(subjectChoices)
    .filter(({ extent }) => file.lineOf(extent.start) <= line && line <= file.lineOf(extent.end));
  return [...(onLine.length === 0 && inside ? [inside] : onLine).flatMap(caseChoices), ...around];
}

export function runAction(workspace: Workspace, fileTests: FileTests, choice: RunChoice): RunAction {
  const { title, mark, tests } = choice;
  const runnables = (): Runnable[] => runnablesOf(workspace, fileTests, choice);
  return { title, range: rangeOf(mark), testCount: tests.length, runnables };
}

function runnablesOf(workspace: Workspace, fileTests: FileTests, choice: RunChoice): Runnable[] {
  const { analysis, expansion } = fileTests;
  const { tests } = choice;
  const runner = workspace.settings.runner ?? "cargo";
  const flags = [...(tests.length === 1 ? ["--nocapture"] : []), ...ignoredFlags(tests)];
  const names = tests.map(({ name }) => name);
  const { uri, range } = locationOf(workspace, choice.extent);
  const location = { targetUri: uri, targetRange: range, targetSelectionRange: rangeOf(choice.mark) };
  return namedRunnables({ analysis, crate: expansion.crate, runner, location }, names, flags);
}

interface RunPlace extends RunSetup {
  readonly location?: LocationLink;
}

export function namedRunnables(
  place: RunPlace,
  names: readonly string[],
  flags: readonly string[],
): Runnable[] {
  const commands = testCommands(place, names, flags);
  const label = names.length === 1 ? `test ${names[0]}` : `test ${patternOf(names)} (${countOf(names)})`;
  return commands.map((command, index) =>
    toRunnable(
      place,
      commands.length === 1 ? label : `${label}, part ${index + 1} of ${commands.length}`,
      command,
    ),
  );
}

export function targetRunnable(place: RunPlace): Runnable {
  const { kind, name } = place.crate.target;
  return toRunnable(place, `test ${kind} ${name}`, targetCommand(place));
}

function toRunnable({ analysis, crate, location }: RunPlace, label: string, command: RunCommand): Runnable {
  const args = { cwd: crate.package.folder, workspaceRoot: analysis.root, ...command };
  return { label, location, kind: "cargo", args };
}

/** The names with `*` for each segment in which they differ. */
function patternOf([first = "", ...others]: readonly string[]): string {
  let pattern = first.split("::");
  for (const name of others) {
    const segments = name.split("::");
    pattern = pattern.map((segment, index) => (segment === segments[index] ? segment : "*"));
  }
  return pattern.join("::");
}

function subjectChoices({ node, name, tests }: Subject): RunChoice[] {
  const { item, written } = node;
  const isInside = containsSpan(written.item.span, item.span) && containsSpan(item.span, name);
  const title = tests.length === 1 ? "test" : `all ${countOf(tests)}`;
  const choice = { title, mark: name, extent: isInside ? item.span : name, tests };
  return tests.some(({ cases }) => cases.length > 0) ? [choice] : withMembers(choice);
}

function caseChoices(found: Case): RunChoice[] {
  const { span, tests } = found;
  const name = caseName(found);
  const title = name && tests.length > 1 ? `${name} (${countOf(tests)})` : (name ?? countOf(tests));
  return withMembers({ title, mark: span, extent: span, tests });
}

/** Tests that come from a constant, a glob or a range have no place each, so they are offered at the shared one. */
function withMembers(choice: RunChoice): RunChoice[] {
  const { tests } = choice;
  if (tests.length < 2 || tests.length > MOST_MEMBERS) return [choice];
  const places = new Set(tests.map(({ cases, site }) => [...cases, site].map(({ start }) => start).join()));
  const members = places.size === 1 ? tests : [];
  return [choice, ...members.map((test) => ({ ...choice, title: lastSegment(test), tests: [test] }))];
}
