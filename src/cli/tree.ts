// `--tree`: a target's tests by module, for a person.

import { counted, withArguments } from "../api/basics.js";
import type { ListedTest, TargetListing } from "../api/types.js";
import { type Channel, inertLine } from "./terminal.js";

interface Branch {
  readonly label: string;
  /** Those at any depth. */
  readonly tests: ListedTest[];
  readonly children: (Branch | Leaf)[];
}

interface Leaf {
  readonly label: string;
  readonly test: ListedTest;
}

/** A longer name does not push its neighbours' places to the right. */
const WIDEST_ALIGNED = 48;

export function formatTree(target: TargetListing, out: Channel, depth: number = Infinity): string {
  const root = grow(target);
  const gaps = target.gaps.length > 0 ? `, ${out.paint("warning", counted(target.gaps.length, "gap"))}` : "";
  const heading = `${out.paint("heading", inertLine(root.label))} (${countsOf(root)}${gaps})`;
  return `${heading}${conditionOf(root, undefined, out)}\n${childLines(root, "", out, depth)}`;
}

function grow({ package: pkg, kind, name, tests, triple }: TargetListing): Branch {
  const root: Branch = {
    label: `${pkg}: ${kind} ${name}${triple ? ` for ${triple}` : ""}`,
    tests: [...tests],
    children: [],
  };
  const branches = new Map<string, Branch>();
  for (const test of tests) {
    const segments = kind === "doc" ? doctestSegments(test.name) : test.name.split("::");
    let [parent, path] = [root, ""];
    for (const label of segments.slice(0, -1)) {
      path += `::${label}`;
      const branch = branches.get(path) ?? { label, tests: [], children: [] };
      if (branch.tests.length === 0) parent.children.push(branch);
      branches.set(path, branch);
      branch.tests.push(test);
      parent = branch;
    }
    parent.children.push({ label: withArguments(segments.at(-1) ?? "", test.arguments), test });
  }
  return root;
}

/** Doctests go by file: `src/lib.rs - parse::Token (line 3)`. */
function doctestSegments(name: string): string[] {
  const dash = name.indexOf(" - ");
  return dash < 0 ? [name] : [name.slice(0, dash), name.slice(dash + " - ".length)];
}

function childLines(parent: Branch, indent: string, out: Channel, depth: number, above?: string): string {
  if (depth === 0) return "";
  const { children } = parent;
  const typical = typicalTest(parent);
  const stated = typical ? typical.condition : above;
  const width = children.reduce(
    (widest, child) =>
      "test" in child && child.label.length <= WIDEST_ALIGNED ? Math.max(widest, child.label.length) : widest,
    0,
  );
  const lines = children.map((child, index) => {
    const [fork, stem] = index === children.length - 1 ? ["└── ", "    "] : ["├── ", "│   "];
    const label = inertLine(child.label);
    if ("test" in child)
      return `${indent}${fork}${label.padEnd(width)}  ${detailsOf(child.test, out)}${conditionOf({ tests: [child.test] }, stated, out)}\n`;
    const heading = `${indent}${fork}${out.paint("bold", label)} (${countsOf(child)})${conditionOf(child, stated, out)}\n`;
    return heading + childLines(child, indent + stem, out, depth - 1, stated);
  });
  return lines.join("");
}

/** A test whose condition is that of most tests in the branch, if there is one. */
function typicalTest({ tests }: Pick<Branch, "tests">): ListedTest | undefined {
  const counts = new Map<string | undefined, number>();
  for (const { condition } of tests) counts.set(condition, (counts.get(condition) ?? 0) + 1);
  return tests.find(({ condition }) => (counts.get(condition) ?? 0) > tests.length / 2);
}

/** Conditions are long, so a row shows one only where it differs from `stated`, which a row above has shown. */
function conditionOf(branch: Pick<Branch, "tests">, stated: string | undefined, out: Channel): string {
  const typical = typicalTest(branch);
  if (!typical || typical.condition === stated) return "";
  const { condition, builtWith } = typical;
  const reach = branch.tests.every((test) => test.condition === condition) ? "" : "mostly ";
  const text = reach + (condition === undefined ? "under every cfg" : `cfg(${condition})`);
  return `  ${out.paint("gutter", inertLine(text))}${builtWith ? `  ${inertLine(builtWith)}` : ""}`;
}

function detailsOf(test: ListedTest, out: Channel): string {
  const { file, line, origin, kind, ignored, ignoredIf, shouldPanic } = test;
  return [
    out.paint("dim", inertLine(`${file}:${line}`)),
    origin.length > 0 && inertLine(`from ${[...new Set(origin)].join(" > ")}`),
    test.certain === false && out.paint("warning", "[uncertain]"),
    kind === "benchmark" && "[benchmark]",
    shouldPanic && "[should panic]",
    ignored && out.paint("warning", "[ignored]"),
    ignoredIf && out.paint("warning", inertLine(`[ignored if ${ignoredIf}]`)),
  ]
    .filter(Boolean)
    .join("  ");
}

function countsOf({ tests }: Branch): string {
  const ignored = tests.filter((test) => test.ignored).length;
  return counted(tests.length, "test") + (ignored > 0 ? `, ${ignored} ignored` : "");
}
