// Commands for cargo in the shape that editors know from rust-analyzer.

import { cached } from "../../base/lazy.js";
import type { FoundTest } from "../../inventory/model.js";
import { lineOf } from "../../tokens/span.js";
import { ignoredFlags, type RunCommand, targetCommand, testCommands } from "../run-command.js";
import { type Suite, suiteOf } from "../suites.js";
import type { RunChoice } from "./choices.js";
import { countOf, type FileTests } from "./file-tests.js";
import type { LocationLink, RunAction, Runnable, Settings } from "./model.js";
import { locationOf, rangeOf } from "./positions.js";
import type { Workspace } from "./workspace.js";

/** A lens for more tests than this gets its command, which names them all, only when it is shown. */
const MOST_NAMES_AT_ONCE = 200;

export interface RunPlace {
  readonly workspace: Workspace;
  readonly suite: Suite;
  /** The default is the setting's. */
  readonly runner?: Settings["runner"];
  readonly location?: LocationLink;
}

export function runAction(workspace: Workspace, fileTests: FileTests, choice: RunChoice): RunAction {
  const { title, mark, tests, kind, suite = fileTests } = choice;
  const gates = tests.map(suite.gateOf);
  const isOff = gates.every(Boolean);
  const runnables = (runner?: Settings["runner"]): Runnable[] => {
    const { uri, range } = locationOf(workspace, choice.extent);
    const location = { targetUri: uri, targetRange: range, targetSelectionRange: rangeOf(mark) };
    const flags = [...(tests.length === 1 ? ["--nocapture"] : []), ...ignoredFlags(tests)];
    return namedRunnables({ workspace, suite, runner, location }, tests, flags);
  };
  const notes = [
    ...new Set(isOff ? gates.map((gate) => gate?.summary) : []),
    ...(tests.every(({ certain }) => certain === false) ? ["name uncertain"] : []),
  ];
  return {
    title:
      notes.length === 0 ? title : `${title} (${notes.length > 2 ? "needs other flags" : notes.join(", ")})`,
    range: rangeOf(mark),
    testCount: tests.length,
    isSlow: tests.length > MOST_NAMES_AT_ONCE || kind === "doctest",
    canDebug: kind === "case" || kind === "function",
    isInRustAnalyzer: !isOff && isInRustAnalyzer(fileTests, choice),
    runnables,
  };
}

const namedLines = new WeakMap<FileTests, ReadonlySet<number>>();

/** It marks functions, modules and docs, and a macro's attribute if a function's name comes from that line. */
function isInRustAnalyzer(fileTests: FileTests, { kind, mark }: RunChoice): boolean {
  const lines = cached(namedLines, fileTests, () => {
    const names = fileTests.tests.flatMap(({ registration }) => registration?.name.span ?? []);
    return new Set(names.filter(({ file }) => file === fileTests.file).map(lineOf));
  });
  return kind !== "case" || lines.has(lineOf(mark));
}

export function namedRunnables(
  place: RunPlace,
  tests: readonly FoundTest[],
  flags: readonly string[],
): Runnable[] {
  const { workspace, suite } = place;
  const runner = place.runner ?? workspace.settings.runner ?? "cargo";
  const commands = testCommands({ suite, runner }, tests, flags, () => doctestNames(workspace, suite));
  return commands.map(({ tests: own, others, ...command }, index) => {
    const names = own.map(({ name }) => name);
    const label = [
      names.length === 1 ? `test ${names[0]}` : `test ${patternOf(names)} (${countOf(names)})`,
      commands.length > 1 && `part ${index + 1} of ${commands.length}`,
      others.length > 0 && `with ${others.join(" and ")}`,
    ];
    const runnable = toRunnable(place, label.filter(Boolean).join(", "), command);
    return suite.crate.purpose === "doctest" ? { ...runnable, doctests: names } : runnable;
  });
}

export function targetRunnable(place: RunPlace): Runnable {
  const { suite, workspace, runner = workspace.settings.runner ?? "cargo" } = place;
  const { kind, name } = suite.crate.target;
  return toRunnable(
    place,
    `test ${suite.crate.purpose === "doctest" ? "doc" : kind} ${name}`,
    targetCommand({ suite, runner }),
  );
}

function toRunnable({ workspace, suite, location }: RunPlace, label: string, command: RunCommand): Runnable {
  const { env, cargoArgs = [], testArgs = [] } = workspace.settings;
  const environment = { ...env, ...command.environment };
  const args = {
    cwd: suite.crate.package.folder,
    workspaceRoot: suite.analysis.root,
    cargoArgs: [...command.cargoArgs, ...cargoArgs],
    executableArgs: [...command.executableArgs, ...testArgs],
    ...(Object.keys(environment).length > 0 && { environment }),
  };
  return { label, location, kind: "cargo", args };
}

const savedDoctests = new WeakMap<
  Workspace,
  Map<string, { revision: number; tests: readonly (readonly [path: string, name: string])[] }>
>();

/** Expanding the whole crate after each key would be too slow, so the other files count as they were last saved. */
function doctestNames(workspace: Workspace, { analysis, crate, tests, expansion }: Suite): string[] {
  const known = cached(savedDoctests, workspace, () => new Map());
  const key = crate.package.manifestPath;
  if (known.get(key)?.revision !== workspace.revision) {
    const all = suiteOf(analysis, crate).tests.map(({ site, name }) => [site.file.path, name] as const);
    known.set(key, { revision: workspace.revision, tests: all });
  }
  const current = new Set(expansion.files.map(({ path }) => path));
  const others = (known.get(key)?.tests ?? []).flatMap(([path, name]: readonly [string, string]) =>
    current.has(path) ? [] : name,
  );
  return [...tests.map(({ name }) => name), ...others];
}

/** The names with `*` for each segment in which they differ. */
function patternOf([first = "", ...others]: readonly string[]): string {
  let pattern = first.split("::");
  for (const name of others) {
    const segments = name.split("::");
    pattern = pattern.map((segment, index) => (segment === segments[index] ? segment : "*"));
  }
  return pattern.join("::").replace(/(?<![^:])\*(?:::\*)+/g, "*");
}
