import { beforeAll, expect, test } from "vitest";
import { answerFor } from "../../playground/src/answer.js";
import { EXAMPLES, stateOfExample } from "../../playground/src/examples.js";
import { fromFragment, stateOf, toFragment } from "../../playground/src/state.js";
import { macros } from "../../src/index.js";
import { nodeParser } from "../../src/node/parser.js";
import { loadParser } from "../../src/syntax/tree-sitter.js";

beforeAll(() => loadParser(nodeParser));

test("each crate that is expanded has an example", () => {
  const expanded = macros().crates.filter((crate) =>
    crate.macros.some(({ support }) => support === "expanded"),
  );
  expect(Object.keys(EXAMPLES)).toEqual(expect.arrayContaining(expanded.map(({ name }) => name)));
});

test.each(Object.keys(EXAMPLES))(
  "the example `%s` has tests, and no fault that it does not mean to show",
  async (name) => {
    const { tests, remarks } = await answerFor(stateOfExample(name));
    expect(tests).not.toEqual([]);
    const meant = name === "lost tests" ? ["duplicate-test", "missing-test-attribute", "impossible-cfg"] : [];
    expect(remarks.filter(({ level }) => level !== "note").map(({ label }) => label)).toEqual(meant);
  },
);

test("a link holds the whole state", async () => {
  const state = {
    ...stateOf("// größe 🦀"),
    versions: { rstest: "0.18.2" },
    features: ["x"],
    steps: 2,
    chosen: "a::b",
    line: 3,
  };
  expect(await fromFragment(await toFragment(state))).toEqual(state);
});

test("a link that is damaged or huge is refused, and strange values in one are dropped", async () => {
  for (const fragment of [
    "",
    "1",
    "1!!",
    "1AAAA",
    await toFragment(stateOf("x".repeat(2_000_000))),
    await toFragment(null),
  ])
    expect(await fromFragment(fragment)).toBeUndefined();
  const strange = {
    source: "",
    target: "constructor",
    versions: { a: 1 },
    features: [{}],
    steps: -1,
    line: "x",
  };
  expect(await fromFragment(await toFragment(strange))).toEqual(stateOf(""));
});
