// recorded.json holds what the real tools said of ./workspace. scripts/peers/record.ts writes it.

import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { LIBTEST_COMMANDS, NEXTEST_COMMANDS } from "../../scripts/peers/commands.js";
import { digest } from "../../scripts/peers/digest.js";
import { EverycaseError } from "../../src/base/errors.js";
import { inProcess } from "../support/in-process.js";

const root = realpathSync("test/nextest/workspace");
const runs = JSON.parse(readFileSync("test/nextest/recorded.json", "utf8"));
const [libtest, nextest] = ["libtest", "nextest"].map((name) => runs.filter(({ tool }) => tool === name));
const list = (...args) => inProcess(["list", "--manifest-path", join(root, "Cargo.toml"), ...args]);

vi.stubEnv("RUSTC_BOOTSTRAP", "1");
vi.stubEnv("NEXTEST_PROFILE", undefined);

test("every command line is recorded", () => {
  expect(runs.map(({ args }) => args)).toEqual([...LIBTEST_COMMANDS, ...NEXTEST_COMMANDS]);
});

test.each(libtest)("libtest's events for $args", async ({ args, output }) => {
  const { stdout } = await list(...args, "-Zunstable-options", "--format", "json");
  expect(stdout.split("\n")).toEqual(output);
});

test.each(nextest.filter(({ output }) => output))("nextest's listing for $args", async (run) => {
  const { stdout } = await list("-T", "nextest-json", ...run.args);
  expect(digest(stdout, root, run === nextest[0])).toEqual(run.output);
});

test.each(nextest.filter(({ output }) => !output))("nextest refuses $args", async ({ args }) => {
  await expect(list("-T", "nextest-json", ...args)).rejects.toBeInstanceOf(EverycaseError);
});

test("every format selects the tests that nextest would run", async () => {
  const { args, output } = nextest.find((run) => run.args.includes("slice:1/3"));
  const wanted = output.slice(1).flatMap((line) => {
    const [id, , ...tests] = line.split(" ");
    return tests.filter((name) => !name.endsWith(")")).map((name) => [id, name]);
  });
  const names = wanted.map(([, name]) => name).sort();
  expect((await list(...args, "-T", "oneline")).stdout).toBe(
    wanted.map((it) => `${it.join(" ")}\n`).join(""),
  );
  expect((await list(...args, "-q")).stdout.match(/.+(?=: test)/g).sort()).toEqual(names);
  const { targets } = JSON.parse((await list(...args, "-T", "json")).stdout);
  expect(targets.flatMap(({ tests }) => tests.map(({ name }) => name)).sort()).toEqual(names);
});
