import { expect, test } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { Session } from "../../src/expand/session.js";
import { loadParser } from "../../src/node/parser.js";
import { survey } from "../../src/syntax/survey.js";
import { SourceFile } from "../../src/tokens/span.js";

test("a survey from another thread stands in for that of its file, and of no other", async () => {
  await loadParser();
  const faults = [{ offset: 0, message: "a mark", reason: "syntax-error" as const }];
  const broken = structuredClone({ ...survey("fn a() {}"), faults });
  const session = new Session(memoryFiles({}), ({ path }) => (path === "/a.rs" ? broken : undefined));
  const faultsOf = (path) =>
    session.parse(new SourceFile(path, "fn a() {}"), 2021).faults.map(({ message }) => message);
  expect(faultsOf("/a.rs")).toEqual(["a mark"]);
  expect(faultsOf("/b.rs")).toEqual([]);
});
