import { expect, test } from "vitest";
import { LIMITS } from "../../src/base/limits.js";
import { Workload } from "../../src/expand/workload.js";
import { list } from "../../src/index.js";
import { SourceFile } from "../../src/tokens/span.js";
import { fixture } from "../support/fixture.js";

const crate = (name) => ({ package: { folder: "/p" }, target: { kind: "test", name } });

test("many targets on one costly file are refused, and those before them are listed", async () => {
  const targets = Array.from(
    { length: 200 },
    (_, index) => `[[test]]\nname = "t${index}"\npath = "big.rs"\n`,
  );
  const source = `//- big.rs\n#[test] fn a() {}\n/* ${"x".repeat(2_000_000)} */\n//- Cargo.toml\n${targets.join("")}`;
  const listing = await list(fixture(source));
  expect(listing.targets[0]).toMatchObject({ tests: [{ name: "a" }], gaps: [] });
  expect(listing.targets.at(-1)).toMatchObject({
    tests: [],
    gaps: [{ reason: "limit", message: expect.stringContaining("the targets of this run") }],
  });
});

test("a target that is expanded again and again counts once", () => {
  const workload = new Workload();
  const site = { file: new SourceFile("/p/a.rs", ""), start: 0, end: 0 };
  for (let round = 0; round < 10; round++) workload.note(crate("a"), LIMITS.runTokens / 2);
  expect(() => workload.admit(crate("b"), site)).not.toThrow();
  workload.note(crate("b"), LIMITS.runTokens);
  expect(() => workload.admit(crate("c"), site)).toThrow();
});
