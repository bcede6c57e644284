// From the server's flat lists to the Test Explorer's tree: package, target, modules, function and case.
// Invariant: this module does not import VS Code, so it is tested without it.

import type { Runnable, Test, TestTarget } from "../../../src/lsp/protocol.js";

export interface TreeNode {
  /** Unique among its siblings, and unchanged by edits elsewhere, so that a verdict stays with its case. */
  readonly id: string;
  readonly label: string;
  /** Shown dimly after the label. */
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
    return flag >= 0 && (kind === "lib" || kind === "doc" || cargoArgs[flag + 1] === name);
  };
  return targets.find((target) => target.folder === cwd && isChosen(target));
}

/** The tests that a command names. A command with none runs its whole target. */
export function namesIn({ args: { executableArgs }, doctests }: Runnable): readonly string[] {
  const firstFlag = executableArgs.findIndex((argument) => argument.startsWith("-"));
  return doctests ?? executableArgs.slice(0, firstFlag < 0 ? undefined : firstFlag);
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
  const placed = [...distinct.values()]
    .sort(compareByPlace)
    .map((test) => ({ test, path: kind === "doc" ? doctestPath(test) : pathOf(test) }));
  const label = kind === "doc" ? "Doc-tests" : `${kind} ${name}`;
  return {
    id: label,
    label,
    description: sharedNeed(tests),
    target,
    children: [...level(placed, 0, sharedNeed(tests)), ...unknown],
  };
}

interface Placed {
  readonly test: Test;
  readonly path: readonly Part[];
}

interface Part {
  readonly name: string;
  readonly label: string;
  readonly key: string;
}

/** The nodes for tests whose paths agree up to `depth`. `stated` is the need that a row above already shows. */
function level(tests: readonly Placed[], depth: number, stated: string | undefined): TreeNode[] {
  // A test and a module may be namesakes.
  const ending = ({ path }: Placed): string => (depth + 1 < path.length ? "::" : "");
  const repeats = new Map<string, number>();
  return [...groupBy(tests, (each) => each.path[depth]?.name + ending(each)).values()].map(
    (group): TreeNode => {
      const [first] = group;
      const { test, path } = first;
      const { name, label, key } = path[depth] as Part;
      const earlier = repeats.get(key + ending(first)) ?? 0;
      repeats.set(key + ending(first), earlier + 1);
      const id = key + ending(first) + (earlier > 0 ? ` ${earlier + 1}` : "");
      const need = sharedNeed(group.map((each) => each.test));
      const own = need === stated ? undefined : need;
      if (ending(first) === "") {
        const description =
          [own, test.certain === false && "name uncertain"].filter(Boolean).join(", ") || undefined;
        return {
          id,
          label: test.ignored ? `${label} (ignored)` : label,
          description,
          location: test.location,
          test,
          children: [],
        };
      }
      const isFunction = group.every((each) => each.test.function?.name === name);
      const location = isFunction ? test.function?.location : undefined;
      return { id, label, description: own, location, children: level(group, depth + 1, need) };
    },
  );
}

function sharedNeed(tests: readonly Test[]): string | undefined {
  const text = tests[0]?.needs?.text;
  return tests.every(({ needs }) => needs?.text === text) ? text : undefined;
}

/** Some macros put a function's cases in a module of its name. Those of the others get such a level here. */
function pathOf({ name, function: source, segments }: Test): Part[] {
  const names = name.split("::");
  const path = names.map((each, index): Part => ({ ...plainPart(each), ...segments?.[index] }));
  return source && !names.includes(source.name) ? path.toSpliced(-1, 0, plainPart(source.name)) : path;
}

/** By file: `src/lib.rs - Stack::push (line 3)`. Its line changes with every edit above it, so that is no part of its key. */
function doctestPath({ name }: Test): Part[] {
  const [file = "", ...rest] = name.split(" - ");
  const item = rest.join(" - ");
  return [plainPart(file), { ...plainPart(item), key: item.replace(/\(line \d+\)$/, "()") }];
}

function plainPart(name: string): Part {
  return { name, label: name, key: name };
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
