import { expect, test } from "vitest";
import { parseFile } from "../../src/syntax/parse-file.js";
import { loadParser, takeOutlinesFrom } from "../../src/syntax/tree-sitter.js";
import { SourceFile } from "../../src/tokens/span.js";

test("an outline from another thread stands in for the parse of that text, and of no other", async () => {
  await loadParser();
  const broken = { items: [], errors: [{ start: 0, end: 0, missing: "mark" }] };
  takeOutlinesFrom((skeleton) => (skeleton === "fn a() {}" ? broken : undefined));
  const faultsOf = (text) =>
    parseFile(new SourceFile("/a.rs", text), 2021).faults.map(({ message }) => message);
  expect(faultsOf("fn a() {}")).toEqual(["expected `mark`"]);
  expect(faultsOf("fn b() {}")).toEqual([]);
});
