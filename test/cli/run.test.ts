import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { testsAt } from "../../src/index.js";
import { everycase, onDisk } from "../support/cli.js";
import { fixture } from "../support/fixture.js";
import { stubCargo } from "../support/stub-cargo.js";

const PROJECT = `#[rstest::rstest]
#[case(1)]
#[case(2)]
fn parse(#[case] n: u8) {}
mod shared;
fn helper() {}
//- src/shared.rs
#[test] fn common() {}
//- src/main.rs
mod shared;
//- tests/db.rs
#[cfg(feature = "db")] #[test] fn stores() {}
//- Cargo.toml
[dev-dependencies]
rstest = "0.26"
[features]
db = []
[[test]]
name = "db"
required-features = ["db"]
`;

test.each([
  ["src/lib.rs", 3, {}, ["lib parse::case_2"]],
  ["src/lib.rs", 4, {}, ["lib parse::case_1", "lib parse::case_2"]],
  ["src/lib.rs", 5, {}, ["lib shared::common"]],
  ["src/lib.rs", 6, {}, []],
  ["src/shared.rs", 1, {}, ["lib shared::common", "bin shared::common"]],
  ["src/shared.rs", 1, { bins: true }, ["bin shared::common"]],
  ["tests/db.rs", 1, {}, ["test stores"]],
  ["tests/db.rs", 1, { test: ["db"], features: ["db"] }, ["test stores"]],
])("%s:%i with %j stands for %j", async (file, line, flags, expected) => {
  const { targets } = await testsAt({ ...fixture(PROJECT), ...flags, file, line });
  expect(targets.flatMap(({ kind, tests }) => tests.map(({ name }) => `${kind} ${name}`))).toEqual(expected);
});

describe.skipIf(process.platform === "win32")("run", () => {
  test("--dry-run prints a command that can be pasted, wherever it is typed", () => {
    const root = onDisk(PROJECT);
    const args = [
      "../tests/db.rs:1",
      "--dry-run",
      "--runner=nextest",
      "--profile=dev",
      "--offline",
      "--",
      "--skip",
      "it's $x",
    ];
    expect(everycase(["run", ...args], { cwd: join(root, "src") }).stdout).toBe(
      "cargo nextest run --ignore-default-filter --package demo --features db --test db --cargo-profile dev --offline " +
        "-- stores --exact --include-ignored --skip 'it'\\''s $x'\n",
    );
    const elsewhere = everycase(["run", join(root, "src/lib.rs:4"), "--dry-run"], { cwd: join(root, "..") });
    expect(elsewhere.stdout).toMatch(
      /^cargo test --manifest-path [\w-]+\/Cargo.toml --package demo --lib -- parse::case_1 parse::case_2 --exact\n$/,
    );
  });

  test.each([
    ["passes", "", 0],
    ["fails a test", 'process.exit(args.includes("--no-run") ? 0 : 101)', 1],
    ["cannot build", "process.exit(101)", 2],
  ])("the arguments arrive as a list, and the status tells that cargo %s", (_, body, status) => {
    const { PATH, calls } = stubCargo(body);
    const args = ["run", "src/lib.rs:2", "--", "--exact", "--ignored", "$(a b)"];
    expect(everycase(args, { cwd: onDisk(PROJECT), env: { PATH } }).status).toBe(status);
    expect(calls()[0]).toEqual([
      "test",
      "--package",
      "demo",
      "--lib",
      "--",
      "parse::case_1",
      "--exact",
      "--ignored",
      "$(a b)",
    ]);
  });

  test.each([
    ["cargo", 'console.log("\\nrunning 2 tests")', [], 0],
    ["cargo", 'console.log("\\nrunning 1 test\\nrunning 5 tests")', [], 2],
    ["cargo", 'console.log("\\nrunning 1 test")', ["--", "--skip", "case_1"], 0],
    ["nextest", 'console.error("    Starting 2 tests across 1 binary")', [], 0],
    [
      "nextest",
      'console.error("\\x1b[32;1m    Starting\\x1b[0m \\x1b[1m1\\x1b[0m test across 1 binary")',
      [],
      2,
    ],
  ])("it fails if %s starts fewer tests than were named: %s %j", (runner, body, rest, expected) => {
    const args = ["run", "src/lib.rs:4", "--runner", runner, ...rest];
    const { status, stdout, stderr } = everycase(args, {
      cwd: onDisk(PROJECT),
      env: { PATH: stubCargo(body).PATH },
    });
    expect(stdout + stderr).toMatch(/running|Starting/);
    expect([status, stderr.includes("ran 1 of the 2 tests")]).toEqual([expected, expected === 2]);
  });

  test.each([
    ["src/lib.rs:6", "src/lib.rs:6: there is no test on this line"],
    ["src/lib.rs", "cannot start cargo"],
    ["src/lib.rs:2", "cannot start cargo"],
  ])("%s without cargo is refused", (place, message) => {
    const { status, stderr } = everycase(["run", place], { cwd: onDisk(PROJECT), env: { PATH: "/nowhere" } });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

test.each([
  [{ file: "src/shared.rs", lib: true }, ["shared::common"]],
  [{ name: "parse" }, ["parse::case_1", "parse::case_2"]],
  [{ name: "2026-01-02T03:04:05Z test parse::case_2 ... FAILED" }, ["parse::case_2"]],
  [{ name: "        FAIL [   0.004s] demo parse::case_1" }, ["parse::case_1"]],
])("%j stands for %j", async (subject, expected) => {
  const { targets } = await testsAt({ ...fixture(PROJECT), ...subject });
  expect(targets.flatMap(({ tests }) => tests.map(({ name }) => name))).toEqual(expected);
});

test("a test behind a feature is run with it", async () => {
  const source = '#[cfg(feature = "slow")] #[test] fn soaks() {}\n//- Cargo.toml\n[features]\nslow = []\n';
  const { commands, needs } = await testsAt({ ...fixture(source), name: "soaks" });
  expect(commands[0].cargoArgs.join(" ")).toContain("--features slow");
  expect(needs).toMatchObject([{ isRun: true, tests: ["soaks"] }]);
});
