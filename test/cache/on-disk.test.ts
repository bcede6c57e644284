import { execFile } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { list } from "../../src/index.js";
import { ANSWER_LIMITS, answerStore, keptAnswers } from "../../src/node/answer-store.js";
import { binArguments, everycase, onDisk } from "../support/cli.js";

function setUp() {
  const [cwd, cache] = [onDisk("#[test] fn aaa() {}"), join(onDisk(""), "cache")];
  const env = { EVERYCASE_CACHE: cache };
  const names = async (options = { cache: true }) =>
    (await list({ cwd, env, ...options })).targets.flatMap(({ tests }) => tests.map(({ name }) => name));
  return { cwd, cache, env, names };
}

test("the library keeps answers only when asked", async () => {
  const { cache, names } = setUp();
  await names({});
  expect(existsSync(cache)).toBe(false);
  await names();
  expect(keptAnswers(cache)).toHaveLength(1);
});

test("an edit that keeps a file's size and time is seen", async () => {
  const { cwd, names } = setUp();
  const path = join(cwd, "src/lib.rs");
  for (const name of ["bbb", "ccc", "ddd"]) {
    writeFileSync(path, `#[test] fn ${name}() {}`);
    utimesSync(path, 1000, 1000);
    expect(await names()).toEqual([name]);
  }
});

test("a damaged answer is never used", async () => {
  const { cache, names } = setUp();
  await names();
  const [{ path }] = keptAnswers(cache);
  const sound = readFileSync(path, "latin1");
  const damages = fc.oneof(
    fc.constant(sound.replaceAll("aaa", "zzz")),
    fc.nat(sound.length).map((length) => sound.slice(0, length)),
    fc
      .tuple(fc.nat(sound.length), fc.string())
      .map(([at, text]) => sound.slice(0, at) + text + sound.slice(at + 1)),
  );
  const property = fc.asyncProperty(damages, async (text) => {
    writeFileSync(path, text, "latin1");
    expect(await names()).toEqual(["aaa"]);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a cache that cannot be written to costs nothing but time", async () => {
  const { cache, names } = setUp();
  writeFileSync(cache, "a file in the folder's place");
  expect(await names()).toEqual(["aaa"]);
});

test.skipIf(process.platform === "win32")(
  "answers are private, and a folder that others can write to is not used",
  () => {
    const { cache, env } = setUp();
    const store = answerStore(env);
    store.save("key", [1]);
    expect(
      [join(cache, "answers"), keptAnswers(cache)[0].path].map((path) => statSync(path).mode & 0o777),
    ).toEqual([0o700, 0o600]);
    expect(store.load("key")).toEqual([1]);
    chmodSync(join(cache, "answers"), 0o777);
    expect(store.load("key")).toBeUndefined();
  },
);

test("the answers that were used longest ago make room", () => {
  const { cache, env } = setUp();
  const store = answerStore(env);
  store.save("used", 1);
  for (let index = 0; index < ANSWER_LIMITS.count; index++) {
    const path = join(cache, "answers", String(index).padStart(40, "0"));
    writeFileSync(path, "");
    utimesSync(path, index, index);
  }
  store.save("new", 2);
  expect(keptAnswers(cache)).toHaveLength(ANSWER_LIMITS.count);
  expect([store.load("used"), store.load("new")]).toEqual([1, 2]);
});

test("runs at once agree, and `cache` shows and clears what they kept and nothing else", async () => {
  const { cwd, cache, env } = setUp();
  const run = () => promisify(execFile)(process.execPath, [...binArguments(), "list", "-q"], { cwd, env });
  expect((await Promise.all([run(), run(), run()])).map(({ stdout }) => stdout)).toEqual(
    Array(3).fill("aaa: test\n"),
  );
  mkdirSync(join(cache, "other"));
  const shown = (...args) =>
    JSON.parse(everycase(["cache", ...args, "--message-format=json"], { env }).stdout);
  expect(shown()).toMatchObject({ folder: cache, answers: { count: 1 }, builds: [] });
  expect(shown("clear").answers).toEqual({ count: 0, bytes: 0 });
  expect(readdirSync(cache)).toEqual(["answers", "other"]);
  expect(everycase(["cache"], { env: { EVERYCASE_CACHE: "off" } }).stdout).toContain("The cache is off");
});
