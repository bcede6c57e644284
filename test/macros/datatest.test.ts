// Names and tokens are held to the real crate in test-corpus/datatest. These are what it cannot show.

import fc from "fast-check";
import { expect, test } from "vitest";
import { compileFancyRegex } from "../../src/macros/datatest/pattern.js";
import { argumentsIn } from "../support/arguments.js";
import { summary } from "../support/fixture.js";

const target = '[[test]]\nname = "files"\nharness = false';

function project(entries: string): string {
  return `//- tests/files.rs\ndatatest_stable::harness! {\n${entries}\n}\n//- data/a.txt\n//- data/sub/b.md\n`;
}

function listed(entries: string, release = "0.3", options = {}): Promise<string[]> {
  const manifest = `//- Cargo.toml\n[dev-dependencies]\ndatatest-stable = "${release}"\n${target}`;
  return summary(project(entries) + manifest, options);
}

test("a test's argument is its file", async () => {
  expect(
    await argumentsIn(`datatest-stable = "0.3"\n${target}`, project('{ test = f, root = "./data" }')),
  ).toEqual(["f::a.txt(path = data/a.txt)", "f::sub/b.md(path = data/sub/b.md)"]);
});

test.each([
  ["root = find_root()", "custom-harness"],
  ['root = "data", pattern = pattern()', "custom-harness"],
  ['root = "data", pattern = r"(.)\\1"', "unsupported-pattern"],
  ['root = "data", pattern = "a|(?=b)"', "unsupported-pattern"],
  ['root = "absent"', "macro-error"],
  ['root = "data", pattern = "z"', "macro-error"],
  ['root = "data", pattern = "("', "macro-error"],
])("`%s` is a gap of that entry alone", async (fields, reason) => {
  expect(await listed(`{ test = f, root = "data", pattern = "^a" },\n{ test = g, ${fields} }`)).toEqual([
    "f::a.txt",
    `${reason} tests/files.rs:3`,
  ]);
});

test("before 0.2.7 a pattern has no look-around", async () => {
  expect(await listed('f, "data", "(?=a)"', "=0.2.4")).toEqual(["macro-error tests/files.rs:2"]);
});

test("before 0.3, names have backslashes on Windows", async () => {
  const options = { target: "x86_64-pc-windows-msvc" };
  expect(await listed('f, "data", "md$"', "0.2", options)).toEqual(["f::sub\\b.md"]);
  expect(await listed('{ test = f, root = "data", pattern = "md$" }', "0.3", options)).toEqual([
    "f::sub/b.md",
  ]);
});

test("look-around picks the same paths as JavaScript's does", () => {
  const piece = fc
    .array(fc.constantFrom("a", "b", ".", ".*", "a+", "[(a]", "(a|b/)", "^", "$", "\\b", "/"), {
      maxLength: 3,
    })
    .map((parts) => parts.join(""));
  const look = fc
    .tuple(fc.constantFrom("?=", "?!", "?<=", "?<!"), piece)
    .map(([kind, inner]) => `(${kind}${inner})`);
  const pattern = fc.array(fc.oneof(piece, look), { maxLength: 4 }).map((parts) => parts.join(""));
  const path = fc.string({ unit: fc.constantFrom("a", "b", "/"), maxLength: 5 });
  fc.assert(
    fc.property(pattern, path, (text, subject) => {
      expect(compileFancyRegex(text, "ab/")(subject)).toBe(new RegExp(text).test(subject));
    }),
    { seed: 1, numRuns: 300 },
  );
});
