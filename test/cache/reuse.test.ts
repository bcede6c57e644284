import { expect, test } from "vitest";
import { machine, WORKSPACE } from "./support.js";

const ALL = { workspace: true };

/** The sources that a second listing reads, after a line is added to a file. */
async function readAfter(name, line) {
  const { state, cached, fresh } = machine(WORKSPACE);
  await cached.list(ALL);
  if (name) state.contents[name] += `${line}\n`;
  state.reads.length = 0;
  expect(await cached.list(ALL)).toEqual(await fresh.list(ALL));
  return [...new Set(state.reads)];
}

test("with nothing changed, nothing is read", async () => {
  expect(await readAfter()).toEqual([]);
});

test("a new test costs its own file and the way to it", async () => {
  const read = await readAfter("app/src/one.rs", "#[rstest] #[case(3)] fn added(#[case] n: u8) {}");
  expect(read.filter((name) => name.endsWith(".rs")).sort()).toEqual(["app/src/lib.rs", "app/src/one.rs"]);
});

test("ordinary code in a library costs its users nothing, and a macro costs them a new expansion", async () => {
  expect(await readAfter("kit/src/tables.rs", "pub fn helper() {}")).not.toContain("app/tests/outer.rs");
  expect(await readAfter("kit/src/tables.rs", "#[macro_export] macro_rules! more { () => {} }")).toContain(
    "app/tests/outer.rs",
  );
});

test("no variable's value is stored", async () => {
  const { state, entries, cached } = machine(WORKSPACE);
  state.env.RUSTFLAGS = "--cfg very_secret";
  await cached.list({ ...ALL, env: state.env });
  expect(entries.size).toBe(1);
  expect([...entries].join()).not.toContain("very_secret");
});
