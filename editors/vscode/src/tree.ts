// From the server's flat lists to the Test Explorer's tree: package, target, and a level for each part of a name.
// Invariant: this module does not import VS Code, so it is tested without it.

import type { Runnable, Test, TestTarget } from "../../../src/lsp/protocol.js";

export interface TreeNode {
  /** Unique among its siblings, and unchanged by edits elsewhere, so that results and folding last. */
  readonly id: string;
  readonly label: string;
  readonly description?: string;
  readonly location?: Test["location"];
  /** Why tests may be missing here. Such a node cannot be run. */
  readonly problem?: string;
  /** Set on a target's own node. */
  readonly target?: TestTarget;
  readonly test?: Test;
  readonly children: readonly TreeNode[];
}

export function buildTree(targets: readonly TestTarget[], errors: readonly string[]): TreeNode[] {
  const packages = [...groupBy(targets, ({ folder }) => folder)];
  const namesakes = groupBy(packages, ([, [first]]) => first.package);
  const nodes = packages.map(([folder, own]): TreeNode => {
    const label = own[0].package;
    const description = namesakes.get(label)?.length === 1 ? undefined : folder;
    return { id: folder, label, description, children: own.map(targetNode) };
  });
  const unread = errors.map(
    (problem, index): TreeNode => ({ id: `error ${index}`, label: "Not read", problem, children: [] }),
  );
  return [...nodes, ...unread];
}

/** The target that a lens's command runs. */
export function targetOf(targets: readonly TestTarget[], { args }: Runnable): TestTarget | undefined {
  const { cwd, cargoArgs } = args;
  const isChosen = ({ kind, name }: TestTarget): boolean => {
    const flag = cargoArgs.indexOf(`--${kind}`);
    return flag >= 0 && (kind === "lib" || cargoArgs[flag + 1] === name);
  };
  return targets.find((target) => target.folder === cwd && isChosen(target));
}

/** The tests that a command names. A command with none runs its whole target. */
export function namesIn({ args }: Runnable): string[] {
  return args.executableArgs.filter((argument) => !argument.startsWith("-"));
}

function targetNode(target: TestTarget): TreeNode {
  const { kind, name, tests, gaps } = target;
  const distinct = new Map(tests.map((test) => [test.name, test]));
  const unknown = gaps.map(
    ({ message, location }, index): TreeNode => ({
      id: `gap ${index}`,
      label: "Tests may be missing",
      problem: message,
      location,
      children: [],
    }),
  );
  const children = [...level([...distinct.values()].sort(compareByPlace), 0), ...unknown];
  return { id: `${kind} ${name}`, label: name, description: kind, target, children };
}

/** The nodes for tests whose names share their first `start` characters. A test and a module may be namesakes. */
function level(tests: readonly Test[], start: number): TreeNode[] {
  const idOf = ({ name }: Test): string => {
    const end = name.indexOf("::", start);
    return name.slice(start, end < 0 ? undefined : end + "::".length);
  };
  return [...groupBy(tests, idOf)].map(([id, group]): TreeNode => {
    if (id.endsWith("::"))
      return { id, label: id.slice(0, -"::".length), children: level(group, start + id.length) };
    const [test] = group;
    const description = test.ignored ? "ignored" : undefined;
    return { id, label: id, description, location: test.location, test, children: [] };
  });
}

function compareByPlace({ location: left }: Test, { location: right }: Test): number {
  if (left.uri !== right.uri) return left.uri < right.uri ? -1 : 1;
  const [from, to] = [left.range.start, right.range.start];
  return from.line - to.line || from.character - to.character;
}

function groupBy<T>(values: readonly T[], keyOf: (value: T) => string): Map<string, [T, ...T[]]> {
  const groups = new Map<string, [T, ...T[]]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}
