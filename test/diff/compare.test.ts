import { expect, test } from "vitest";
import { markdownChanges } from "../../src/cli/changes.js";
import { readSavedListing } from "../../src/diff/saved-listing.js";
import { diff, list } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const project = (code) =>
  fixture(`${code}\n//- Cargo.toml\n[dev-dependencies]\nrstest = "0.29"\ntest-case = "3.4"`);

async function changes(before, after) {
  const { version, complete, gaps, renumbered, ...kinds } = await diff(
    await list(project(before)),
    project(after),
  );
  return Object.entries(kinds).flatMap(([kind, entries]) =>
    entries.map((entry) => `${kind} ${entry.name ?? `${entry.before.name} > ${entry.after.name}`}`),
  );
}

const cases = (...values) =>
  `#[rstest::rstest] ${values.map((value) => `#[case${value}]`).join("\n")} fn f(#[case] n: u8) { g(n) }`;
const values = (list) => `#[rstest::rstest] fn f(#[values(${list})] n: u8) { g(n) }`;
const doc = (code) => `/// \`\`\`\n/// ${code}\n/// \`\`\`\n`;
const nine = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => `(${n})`);

test.each([
  ["an inserted case", cases("(1)", "(2)"), cases("(0)", "(1)", "(2)"), ["added f::case_1"]],
  ["a tenth case, which pads the others", cases(...nine), cases("(0)", ...nine), ["added f::case_01"]],
  ["a removed case", cases("(1)", "(2)", "(3)"), cases("(1)", "(3)"), ["removed f::case_2"]],
  [
    "a case that gives way to another",
    cases("(1)", "(2)"),
    cases("(2)", "(3)"),
    ["added f::case_2", "removed f::case_1"],
  ],
  ["an edited case", cases("(1)", "(2)"), cases("(1)", "(5)"), ["edited f::case_2 > f::case_2"]],
  ["a new layout and a comment", "#[test] fn a() { x(); }", "#[test]\nfn a() {\n  x(); // why\n}", []],
  ["a new label", cases("::a(1)"), cases("::b(1)"), ["renamed f::case_1_a > f::case_1_b"]],
  ["an inserted value", values("10, 20"), values("5, 10, 20"), ["added f::n_1_5"]],
  [
    "a renamed function",
    cases("(1)"),
    cases("(1)").replace("fn f", "fn h"),
    ["renamed f::case_1 > h::case_1"],
  ],
  [
    "a rename with a new layout",
    "#[test] fn a() { x(); }",
    "#[test]\nfn b() {\n  x();\n}",
    ["renamed a > b"],
  ],
  ["another test", "#[test] fn a() { x(); }", "#[test] fn b() { y(); }", ["added b", "removed a"]],
  ["another empty test", "#[test] fn a() {}", "#[test] fn b() {}", ["added b", "removed a"]],
  ["a move", "#[test] fn a() {}", "mod m { #[test] fn a() {} }", ["moved a > m::a"]],
  ["a move with an edit", "#[test] fn a() { x() }", "mod m { #[test] fn a() { y() } }", ["moved a > m::a"]],
  [
    "an edit and a move of a common name",
    "mod l { #[test] fn a() { x() } } mod m { #[test] fn a() { y() } }",
    "mod l { #[test] fn a() { x() } } mod n { #[test] fn a() { z() } }",
    ["added n::a", "removed m::a"],
  ],
  [
    "one rename in two modules",
    "mod l { #[test] fn a() { x() } } mod m { #[test] fn a() { x() } }",
    "mod l { #[test] fn b() { x() } } mod m { #[test] fn b() { x() } }",
    ["renamed l::a > l::b", "renamed m::a > m::b"],
  ],
  [
    "an edited doctest whose type gains a parameter",
    `impl<A> S<A> {\n${doc("a()")}fn f() {} }`,
    `impl<A, B> S<A, B> {\n${doc("b()")}fn f() {} }`,
    ["renamed src/lib.rs - S<A>::f (line 2) > src/lib.rs - S<A,B>::f (line 2)"],
  ],
  ["a move to a target", "#[test] fn a() {}", "//\n//- tests/t.rs\n#[test] fn a() {}", ["moved a > a"]],
  [
    "ignoring",
    "#[test] fn a() {} #[test] #[ignore] fn b() {}",
    "#[test] #[ignore] fn a() {} #[test] fn b() {}",
    ["ignored a > a", "unignored b > b"],
  ],
  [
    "a doctest that shifts and is edited",
    `${doc("a()")}fn f() {}`,
    `\n\n\n${doc("b()")}fn f() {}`,
    ["edited src/lib.rs - f (line 1) > src/lib.rs - f (line 3)"],
  ],
  [
    "a doctest put above another",
    `${doc("a()")}fn f() {}`,
    `${doc("b()")}${doc("a()")}fn f() {}`,
    ["added src/lib.rs - f (line 1)"],
  ],
])("%s", async (_, before, after, expected) => expect(await changes(before, after)).toEqual(expected));

test("a listing of format 1 with only the promised keys opens, also as UTF-16", async () => {
  const saved = `{"version":1,"complete":true,"targets":[{"package":"demo","kind":"lib","name":"demo","gaps":[],
    "tests":[{"name":"a","ignored":false,"file":"src/lib.rs","line":1},{"name":"b","ignored":false,"file":"src/lib.rs","line":2}]}]}`;
  const before = readSavedListing(Buffer.from(`\ufeff${saved}`, "utf16le"), "old.json");
  const { added, removed } = await diff(before, project("#[test] fn a() {}"));
  expect([added, removed.map(({ name }) => name)]).toEqual([[], ["b"]]);
});

test("fingerprints stay as saved listings have them", async () => {
  const { targets } = await list(project(cases("(1)")));
  expect(targets[0].tests[0].fingerprint).toMatchInlineSnapshot(`"1qzwwih.87mrcv.uae91w"`);
});

test.each([
  ["[", "old.json: not a listing"],
  ['{"version":2}', "update everycase"],
  [
    '{"version":1,"targets":[{"package":"p","kind":"lib","name":"n","tests":[{}]}]}',
    "`targets[0].tests[0].name`",
  ],
])("the saved listing %s is refused", (text, message) => {
  expect(() => readSavedListing(text, "old.json")).toThrow(message);
});

test("a name stays text in Markdown", async () => {
  const empty = await diff(await list(project("//")), project("//"));
  const test = {
    package: "p",
    kind: "lib",
    target: "p",
    name: "a`|<b>",
    ignored: false,
    file: "f.rs",
    line: 1,
  };
  expect(markdownChanges({ ...empty, added: [test] })).toContain("| added | `` a`\\|<b> `` |");
});
