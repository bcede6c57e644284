import { join } from "node:path";
import { expect, test } from "vitest";
import { everycase, onDisk } from "../support/cli.js";
import { inProcess } from "../support/in-process.js";

const PROJECT = `#[test] fn parses_dates() {}
#[test] #[ignore] fn slow() {}
#[cfg(windows)] #[test] fn on_windows() {}
#[rustversion::nightly] #[test] fn on_nightly() {}
//- Cargo.toml
[dev-dependencies]
rustversion = "1"
[profile.both]
inherits = "dev"
`;

const list = (flags) =>
  inProcess(["list", "--lib", "--manifest-path", join(onDisk(PROJECT), "Cargo.toml"), ...flags.split(" ")]);

test.each([
  ["-q --no-run --timings --future-incompat-report", "parses_dates: test\nslow: test\n"],
  ["-q --timings=html --message-format=short slow", "slow: test\n"],
  ["-T oneline --cargo-quiet --build-jobs 1 --no-pager --retries 2", "demo parses_dates\n"],
  ["-T oneline --run-ignored ignored-only", "demo slow\n"],
  ["-T oneline --run-ignored all --filter-expr test(slow)", "demo slow\n"],
  [
    "-q on_ --target x86_64-unknown-linux-gnu --target x86_64-pc-windows-msvc --target i686-pc-windows-gnu",
    "on_windows: test\non_windows: test\n",
  ],
])("list %s", async (flags, stdout) => expect(await list(flags)).toMatchObject({ stdout, status: 0 }));

test("`+toolchain` chooses the compiler, and is no filter", () => {
  const { stdout } = everycase(["list", "+nightly", "-q", "--lib", "on_"], { cwd: onDisk(PROJECT) });
  expect(stdout).toBe("on_nightly: test\n");
});

test("`--profile` points to `-P`, whether or not cargo has such a profile", async () => {
  await expect(list("-T oneline --profile ci")).rejects.toThrow("use `-P ci`");
  expect((await list("-T oneline --profile both")).stderr).toContain("use `-P both`");
  expect((await list("-T oneline --cargo-profile both")).stderr).toBe("");
});

test.each([
  ["parse_dates", 0],
  ["--no-tests fail parse_dates", 1],
  ["--no-tests fail -E test(parse_dates)", 1],
  ["--no-tests warn parse_dates", 0],
])("list %s selects nothing, suggests a name and exits with %i", async (flags, status) => {
  expect(await list(flags)).toMatchObject({ status, stderr: expect.stringContaining("`parses_dates`?") });
});

test("a listing ends with a total, and `--no-tests fail` passes when it has tests", async () => {
  const { stderr, status } = await list("--no-tests fail");
  expect([stderr.split("\n").at(-2), status]).toEqual([
    "       Total 2 tests in 1 target, 1 of them ignored",
    0,
  ]);
});
