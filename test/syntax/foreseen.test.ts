import { expect, test } from "vitest";
import { parseFile } from "../../src/syntax/parse-file.js";
import { survey, takeSurveysFrom } from "../../src/syntax/survey.js";
import { loadParser } from "../../src/syntax/tree-sitter.js";
import { SourceFile } from "../../src/tokens/span.js";

test("a survey from another thread stands in for that of its file, and of no other", async () => {
  await loadParser();
  const outline = { items: [], errors: [{ start: 0, end: 0, missing: "mark" }] };
  const broken = structuredClone({ ...survey("fn a() {}"), outline });
  takeSurveysFrom(({ path }) => (path === "/a.rs" ? broken : undefined));
  const faultsOf = (path) =>
    parseFile(new SourceFile(path, "fn a() {}"), 2021).faults.map(({ message }) => message);
  expect(faultsOf("/a.rs")).toEqual(["expected `mark`"]);
  expect(faultsOf("/b.rs")).toEqual([]);
});
