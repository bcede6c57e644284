// From the server's flat lists to the Test Explorer's tree: package, target, modules, function and case.
// Invariant: this module does not import VS Code, so it is tested without it.

import type { Runnable, Test, TestTarget } from "../../../src/lsp/protocol.js";

export interface TreeNode {
  /** Unique among its siblings, and unchanged by edits elsewhere, so that results and folding last. */
  readonly id: string;
  readonly label: string;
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
    const name = own[0].package;
    const label = namesakes.get(name)?.length === 1 ? name : `${name} (${folder})`;
    return { id: folder, label, children: own.map(targetNode) };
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
  const label = `${kind} ${name}`;
  return { id: label, label, target, children };
}

/** The nodes for tests whose paths agree up to `depth`. A test and a module may be namesakes. */
function level(tests: readonly Test[], depth: number): TreeNode[] {
  const idOf = (test: Test): string => {
    const path = pathOf(test);
    return path[depth] + (depth + 1 < path.length ? "::" : "");
  };
  return [...groupBy(tests, idOf)].map(([id, group]): TreeNode => {
    const [test] = group;
    if (!id.endsWith("::")) {
      const label = test.ignored ? `${id} (ignored)` : id;
      return { id, label, location: test.location, test, children: [] };
    }
    const label = id.slice(0, -"::".length);
    const isFunction = group.every((each) => each.function?.name === label);
    const location = isFunction ? test.function?.location : undefined;
    return { id, label, location, children: level(group, depth + 1) };
  });
}

/** Some macros put a function's cases in a module of its name. Those of the others get such a level here. */
function pathOf({ name, function: source }: Test): string[] {
  const path = name.split("::");
  return source && !path.includes(source.name) ? path.toSpliced(-1, 0, source.name) : path;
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
