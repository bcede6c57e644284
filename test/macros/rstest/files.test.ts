// Links that loop or dangle would trouble the tools that walk the repository, so they are made here.

import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { wildcardMatcher } from "../../../src/base/wildcard.js";
import { excludedPaths } from "../../../src/macros/rstest/files/exclude.js";
import { diskFiles } from "../../../src/node/disk.js";
import { Refusal } from "../../../src/tokens/refusal.js";
import { fixtureFiles } from "../../support/fixture.js";
import { MANIFEST, namesOf } from "./support.js";

describe.skipIf(process.platform === "win32")("links", () => {
  function namesWithLinks(glob, links) {
    const cwd = mkdtempSync(join(tmpdir(), "everycase-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    for (const folder of ["src", "d/sub"]) mkdirSync(join(cwd, folder), { recursive: true });
    const source = `#[rstest::rstest] fn f(#[files("${glob}")] p: P) {}\n${MANIFEST}//- d/sub/a.txt\n`;
    for (const [path, text] of Object.entries(fixtureFiles(source))) writeFileSync(join(cwd, path), text);
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(cwd, path));
    return namesOf("", { cwd, files: diskFiles });
  }

  test("loops are walked once", async () => {
    const links = { "d/here": ".", "d/again": ".", "d/sub/up": ".." };
    expect(await namesWithLinks("d/**/*.txt", links)).toEqual(["f::p_1_d_sub_a_txt"]);
  });

  test("a loop that the glob matches is refused, as the real macro cannot resolve it", async () => {
    const names = await namesWithLinks("d/**/*", { "d/here": "." });
    expect(names).toEqual([expect.stringMatching(/^macro-error: .*d\/here`, a link that loops/)]);
  });

  test("a dangling link is refused only where it matches", async () => {
    const links = { "d/sub/b.md": "nowhere" };
    expect(await namesWithLinks("d/*/*.txt", links)).toEqual(["f::p_1_d_sub_a_txt"]);
    expect(await namesWithLinks("d/*/*", links)).toEqual([
      expect.stringContaining("a link that leads nowhere"),
    ]);
  });
});

describe("wildcards", () => {
  test.each([
    ["[]a]", "]", true],
    ["[!]]", "]", false],
    ["[a-]", "-", true],
    ["[^a]", "b", false],
    ["?", "😀", true],
    ["*ab", "aab", true],
    [`${"*a".repeat(60)}b`, "a".repeat(200), false],
  ])("%s on %s", (pattern, name, matches) => {
    expect(wildcardMatcher(pattern, Error)(name)).toBe(matches);
  });

  test.each(["[", "[]", "[!]", "a**", "***"])("%s is refused", (pattern) => {
    expect(() => wildcardMatcher(pattern, SyntaxError)).toThrow(SyntaxError);
  });
});

describe("exclude", () => {
  const paths = ["a", "A", "ab", "é", "٣", "a b", "-"];
  const excluded = (text, among = paths) => excludedPaths({ text }, among, {});

  test.each([
    ["^\\w$", ["a", "A", "é", "٣"]],
    ["(?-u)^\\w$", ["a", "A"]],
    ["(?i)^[^a]$", ["é", "٣", "-"]],
    ["^(?i:A)b|^A", ["A", "ab"]],
    ["^[\\pL--[a-z]]$", ["A", "é"]],
    ["(?x) a \\  b # spaced", ["a b"]],
    ["^a+*$", ["a"]],
  ])("%s has Rust's meaning", (pattern, expected) => {
    expect(excluded(pattern)).toEqual(expected);
  });

  test.each(["(a)\\1", "(?<=a)", "a{,2}", "a{2,1}", "\\Qa\\E", "[b-a]", "(", ")", "[a", "\\"])(
    "%s is refused, as by Rust",
    (pattern) => expect(() => excluded(pattern)).toThrow(Refusal),
  );

  test("a pattern that would backtrack for ever ends", () => {
    expect(excluded("^(a|aa)+(a*)*$", [`${"a".repeat(200)}!`, "aa"])).toEqual(["aa"]);
  });
});
