import { expect, test } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { readNextestConfig } from "../../src/nextest/config.js";
import { parseFilterset, predicatesOf } from "../../src/nextest/filterset.js";
import { lineOf, textOf } from "../../src/tokens/span.js";
import { summary } from "../support/fixture.js";

const read = (text) => readNextestConfig(memoryFiles({ "/p/.config/nextest.toml": text }), "/p");

test("each predicate leads back to its text, in every kind of TOML string", () => {
  const { filters } = read(String.raw`[profile.default]
default-filter = "test(/\\d\u00e9\U0001F980/) - test(a)"
overrides = [{ filter = 'test(b)' }, { filter = 'all() & test(c)' }]

[[profile.ci.scripts]]
filter = """
test(d) | \
    test(e)"""

[[profile.ci.scripts]]
filter = '''
  test(/\w/)
  + test(f)
'''
`);
  const spans = filters.flatMap((filter) => predicatesOf(filter.filterset).map((it) => filter.spanOf(it)));
  expect(spans.map((span) => `${lineOf(span)} ${textOf(span)}`)).toEqual([
    String.raw`2 test(/\\d\u00e9\U0001F980/)`,
    "2 test(a)",
    "3 test(b)",
    "3 all()",
    "3 test(c)",
    "7 test(d)",
    "8 test(e)",
    String.raw`12 test(/\w/)`,
    "13 test(f)",
  ]);
});

test.each([
  ["[profile.ci]\ndefault-filter = 'all() && none()'", ":2:25: invalid `default-filter`: write `&` for `&&`"],
  ["[profile.ci]\ndefault-filter = 'not default()'", ":2:23: invalid `default-filter`: `default()` cannot"],
  ["[[profile.ci.overrides]]\nfilter = 'group(a)'", ":2:11: invalid `filter`: `group()` cannot"],
  ["[[profile.ci.overrides]]\nfilter = 'tset(a)'", "did you mean `test`?"],
  ["[[profile.ci.overrides]]\ndefault-filter = 'all()'", ":1: this entry needs `platform`"],
  ["[[profile.ci.overrides]]\nfilter = 'all()'\ndefault-filter = 'all()'", "cannot be used together"],
  ["[[profile.ci.scripts]]\nfilter = 3", ":2: `profile.ci.scripts.filter` must be a string"],
  ["[profile", "nextest.toml:1: invalid TOML"],
])("%j is refused at its place", (text, message) => expect(() => read(text)).toThrow(message));

test("only a file that was asked for must exist", () => {
  expect(readNextestConfig(memoryFiles({}), "/p").filters).toEqual([]);
  expect(() => readNextestConfig(memoryFiles({}), "/p", "/p/ci.toml")).toThrow("there is no such file");
});

test("a long filterset is read, and a deep one is refused", () => {
  expect(predicatesOf(parseFilterset(Array(20_000).fill("test(a)").join(" - ")))).toHaveLength(20_000);
  expect(() => parseFilterset("!(".repeat(20_000))).toThrow("nests more than");
});

test.each([
  ['cfg(target_feature = "avx2")', ["kept"]],
  ["cfg(debug_assertions)", ["kept", "other"]],
])("nextest judges the platform %s by the triple alone", async (platform, names) => {
  const files = `#[test] fn kept() {} #[test] fn other() {}
//- .config/nextest.toml
[[profile.default.overrides]]
platform = '${platform}'
default-filter = 'test(kept)'`;
  expect(await summary(files, { nextest: {} })).toEqual(names);
});
