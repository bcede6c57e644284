import { expect, test } from "vitest";
import { buildTree, namesIn, targetOf } from "../../../editors/vscode/src/tree.js";

const at = (line) => {
  const start = { line, character: 0 };
  return { uri: "file:///a/src/lib.rs", range: { start, end: start } };
};

/** `lines` gives each test's line by its name. */
function target(kind, name, lines = {}, rest = {}) {
  const tests = Object.entries(lines).map(([name, line]) => ({ name, ignored: false, location: at(line) }));
  return { id: `${kind}/${name}`, package: "a", folder: "/a", kind, name, tests, gaps: [], ...rest };
}

const outline = (nodes, indent = "") =>
  nodes.flatMap(({ label, problem, children }) => [
    indent + [label, problem].filter(Boolean).join(" | "),
    ...outline(children, `${indent} `),
  ]);

test("a name's parts become levels, in the order of the source", () => {
  const lines = { "tests::f::case_10": 5, "tests::f::case_9": 4, "tests::z": 2, top: 9 };
  expect(outline(buildTree([target("lib", "a", lines), target("test", "it", { g: 0 })], []))).toEqual([
    "a",
    " lib a",
    "  tests",
    "   z",
    "   f",
    "    case_9",
    "    case_10",
    "  top",
    " test it",
    "  g",
  ]);
});

test("a function is one level, with its place, whether or not its macro makes a module", () => {
  const made = (name, source, line) => ({
    name,
    ignored: false,
    location: at(line),
    function: { name: source, location: at(line + 1) },
  });
  const tests = [
    made("m::flat_1", "flat", 1),
    made("m::deep::case_1", "deep", 3),
    made("m::same", "same", 5),
  ];
  const [module] = buildTree([target("lib", "a", {}, { tests })], [])[0].children[0].children;
  expect(outline([module])).toEqual(["m", " flat", "  flat_1", " deep", "  case_1", " same"]);
  expect([module, ...module.children].map(({ location }) => location)).toEqual([
    undefined,
    at(2),
    at(4),
    at(5),
  ]);
});

test("siblings never share an id", () => {
  const lib = target("lib", "a", { f: 1, "f::g": 2 });
  const [{ children: targets }] = buildTree(
    [{ ...lib, tests: [...lib.tests, ...lib.tests] }, target("bin", "a")],
    [],
  );
  expect(targets.map(({ id }) => id)).toEqual(["lib a", "bin a"]);
  expect(targets[0].children.map(({ id }) => id)).toEqual(["f", "f::"]);
});

test("packages of one name are told apart, and what is not known is shown", () => {
  const gaps = [{ message: "unknown macro", location: at(3) }];
  const targets = [target("lib", "a", {}, { gaps }), target("lib", "a", {}, { folder: "/b" })];
  expect(outline(buildTree(targets, ["bad manifest"]))).toEqual([
    "a (/a)",
    " lib a",
    "  Tests may be missing | unknown macro",
    "a (/b)",
    " lib a",
    "Not read | bad manifest",
  ]);
});

test("a lens's command leads to its target and its tests", () => {
  const targets = [
    target("test", "it", {}, { folder: "/b" }),
    target("lib", "a"),
    target("bin", "it"),
    target("test", "other"),
    target("test", "it"),
  ];
  const lens = (...flags) => ({
    args: {
      cwd: "/a",
      cargoArgs: ["test", "--package", "a", ...flags],
      executableArgs: ["f", "m::g", "--exact"],
    },
  });
  expect(targetOf(targets, lens("--test", "it"))).toBe(targets[4]);
  expect(targetOf(targets, lens("--lib"))).toBe(targets[1]);
  expect(targetOf(targets, lens("--bench", "it"))).toBeUndefined();
  expect(namesIn(lens("--lib"))).toEqual(["f", "m::g"]);
});

test("a case keeps its id when another is put before it, and shows its arguments", () => {
  const made = (name, value) => ({
    name: `f::${name}`,
    ignored: false,
    location: at(1),
    segments: [
      { label: "f", key: "f" },
      { label: `${name} (n = ${value})`, key: `n = ${value}` },
    ],
  });
  const cases = (...tests) =>
    buildTree([target("lib", "a", {}, { tests })], [])[0].children[0].children[0].children;
  const [alone] = cases(made("case_1", 7));
  const [added, moved] = cases(made("case_1", 5), made("case_2", 7));
  expect([moved.id, moved.label]).toEqual([alone.id, "case_2 (n = 7)"]);
  expect(added.id).not.toBe(alone.id);
});
