import fc from "fast-check";
import { expect, test } from "vitest";
import { Platform } from "../../src/cargo/platform.js";
import { TRIPLES } from "../../src/cargo/triples.js";
import { parseCondition } from "../../src/cfg/condition-text.js";
import { ALWAYS, evaluate, NEVER, optionsOf, spellPredicate } from "../../src/cfg/predicate.js";
import { isSatisfiable, NO_AXIOMS } from "../../src/cfg/satisfiable.js";
import { implies, simplify } from "../../src/cfg/simplify.js";

const AXIOMS = {
  fixed: (name) => (name === "test" ? true : undefined),
  implies: (feature, other) => feature === "full" && other === "fs",
};

const simplified = (text) => spellPredicate(simplify(parseCondition(text), AXIOMS));

test.each([
  ['all(test, all(unix), feature = "slow", unix)', 'all(unix, feature = "slow")'],
  ["not(not(a))", "a"],
  ["all(a, any(a, b))", "a"],
  ["any(all(a, b), all(a, not(b)))", "a"],
  ["any(all(a, b), all(a, c))", "all(a, any(b, c))"],
  ["all(not(a), any(a, b))", "all(not(a), b)"],
  ["not(any(a, b))", "not(any(a, b))"],
  ['all(unix, not(windows), target_os = "linux")', 'target_os = "linux"'],
  ['all(not(target_os = "wasi"), any(target_os = "macos", windows))', 'any(target_os = "macos", windows)'],
  ['all(feature = "fs", feature = "full")', 'feature = "full"'],
  ['all(target_family = "unix", unix)', 'target_family = "unix"'],
])("%s is %s", (written, expected) => {
  expect(simplified(written)).toBe(expected);
});

test.each([
  ["any(a, not(a))", ALWAYS],
  ["any(test, a)", ALWAYS],
  ["not(all(unix, windows))", ALWAYS],
  ['all(feature = "full", not(feature = "fs"))', NEVER],
  ['all(target_os = "ios", target_vendor = "pc")', NEVER],
])("%s is constant", (written, expected) => {
  expect(simplify(parseCondition(written), AXIOMS)).toBe(expected);
});

test("a narrower condition implies a wider one", () => {
  const [linux, unix] = ['target_os = "linux"', "unix"].map(parseCondition);
  expect([implies(linux, unix), implies(unix, linux)]).toEqual([true, false]);
});

test("a condition with no small decision diagram is left as it is", () => {
  const numbers = [...Array(40).keys()];
  const text = `all(any(${numbers.map((n) => `a${n}`).join(", ")}), any(${numbers.map((n) => `all(a${n}, b${n})`).join(", ")}))`;
  expect(simplified(text)).toBe(text);
  expect(isSatisfiable(parseCondition(text), NO_AXIOMS)).toBe(true);
});

test("simplifying changes the value on no triple and under no features", () => {
  const options = `a b test unix windows feature="full" feature="fs" target_os="linux" target_os="macos" target_os="wasi"
    target_os="windows" target_os="emscripten" target_vendor="apple" target_vendor="pc" target_family="wasm" target_arch="wasm32"`;
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...options.split(/\s+/)),
      tie("condition").map((inner) => `not(${inner})`),
      fc
        .tuple(fc.constantFrom("all", "any"), fc.array(tie("condition"), { maxLength: 4 }))
        .map(([kind, operands]) => `${kind}(${operands})`),
    ),
  }));
  const platforms = Object.keys(TRIPLES).map((triple) => new Platform(triple));
  const property = fc.property(condition, fc.subarray(["a", "b", "full", "fs"]), (text, chosen) => {
    const on = new Set(["test", ...chosen, ...(chosen.includes("full") ? ["fs"] : [])]);
    const before = parseCondition(text);
    const after = simplify(before, AXIOMS);
    const values = (predicate) =>
      platforms.map(({ cfg }) =>
        evaluate(predicate, (name, value) => on.has(value ?? name) || cfg(name, value)),
      );
    expect(values(after)).toEqual(values(before));
    expect(optionsOf(after).length).toBeLessThanOrEqual(optionsOf(before).length);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
