import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LibtestReader } from "../../../editors/vscode/src/results/libtest.js";
import { buildMessages, failureMessage } from "../../../editors/vscode/src/results/messages.js";
import { NextestReader } from "../../../editors/vscode/src/results/nextest.js";
import { Tally } from "../../../editors/vscode/src/results/tally.js";

const IGNORED = ["aborts", "is_ignored"];
const ALL = [...IGNORED, "does_not_panic", "fails", "passes", "returns_an_error", "starts_a_child"];
const PANIC_PLACE = { path: "src/lib.rs", line: 11, column: 5 };

/** Feeds in a real run of recordings/lib.rs, in pieces that end anywhere. Gives each test's last result. */
function replay(recording, names, { ending = "failed", edit = (text) => text, piece = 7 } = {}) {
  const text = readFileSync(new URL(`recordings/${recording}.txt`, import.meta.url), "utf8");
  const [stdout, stderr] = text
    .slice(text.indexOf("\n") + 1)
    .split("== stderr\n")
    .map(edit);
  const results = {};
  const tally = new Tally(
    recording.startsWith("nextest") ? new NextestReader() : new LibtestReader(),
    names.map((name) => ({ name, ignored: IGNORED.includes(name) })),
    (result) => Object.assign(results, { [result.name ?? "(target)"]: result }),
  );
  for (const [stream, output] of Object.entries({ stdout, stderr }))
    for (let at = 0; at < output.length; at += piece) tally.take(output.slice(at, at + piece), stream);
  tally.finish(ending);
  return results;
}

const statesOf = (results) =>
  Object.fromEntries(Object.entries(results).map(([name, { state }]) => [name, state]));

describe.each(["cargo-all", "nextest-all"])("%s", (recording) => {
  test("each test gets its verdict, whatever the tests themselves print", () => {
    expect(statesOf(replay(recording, ALL))).toEqual({
      aborts: "skipped",
      does_not_panic: "failed",
      fails: "failed",
      is_ignored: "skipped",
      passes: "passed",
      returns_an_error: "failed",
      starts_a_child: "passed",
    });
  });

  test("a failure has its own output, and the place of its panic", () => {
    const { fails, returns_an_error, does_not_panic } = replay(recording, ALL);
    expect(fails.messages[0].place).toEqual(PANIC_PLACE);
    expect(fails.messages[0].text).toMatch(
      /^assertion `left == right` failed: why\n {2}left: 1\n right: 2\n\n/,
    );
    expect(returns_an_error.messages).toEqual([{ text: 'Error: "bad"' }]);
    expect(does_not_panic.messages).toEqual([
      { text: "note: test did not panic as expected at src/lib.rs:20:4" },
    ]);
  });

  test("neither line endings nor the size of the pieces matter", () => {
    const edit = (text) => text.replaceAll("\n", "\r\n");
    expect(replay(recording, ALL, { edit, piece: 1 })).toEqual(replay(recording, ALL, { piece: 1e6 }));
  });

  test("a test that the build lacks is an error, and an unforeseen failure is named", () => {
    const { absent, fails } = replay(recording, ["absent", "passes"]);
    expect(absent).toMatchObject({
      state: "errored",
      messages: [{ text: expect.stringContaining("no test") }],
    });
    expect(fails.messages[0].text).toMatch(/^fails: assertion/);
  });
});

test("a lone test's panic is found when its output is not captured", () => {
  const results = replay("cargo-uncaptured", ["fails"]);
  expect(statesOf(results)).toEqual({ fails: "failed" });
  expect(results.fails.messages[0].place).toEqual(PANIC_PLACE);
  expect(results.fails.messages[0].text).not.toMatch(/Running|to rerun/);
});

test("when the binary dies, the tests that had not reported are errors", () => {
  const results = replay("cargo-abort", ["aborts", "passes"]);
  expect(statesOf(results)).toEqual({ aborts: "errored", passes: "errored" });
  expect(results.aborts.messages[0].text).toContain("SIGABRT");
});

test("under nextest a signal fails one test, and colours are no obstacle", () => {
  const { aborts, passes } = replay("nextest-abort", ["aborts", "passes"]);
  expect(passes).toMatchObject({ state: "passed", milliseconds: 83 });
  expect(aborts).toMatchObject({ state: "failed", messages: [{ text: expect.stringMatching(/^SIGABRT/) }] });
});

test("a test that passes when it is retried has passed", () => {
  const edit = (text) => text.replace(/TRY 2 FAIL(.* fails)$/m, "TRY 2 PASS$1");
  expect(replay("nextest-all", ALL, { edit }).fails.state).toBe("passed");
});

test("a cancelled run blames nobody", () => {
  expect(replay("cargo-abort", ["aborts", "passes"], { ending: "cancelled" })).toEqual({});
});

test("a build error is given once, at its place", () => {
  const { fails, passes } = replay("cargo-broken", ["fails", "passes"]);
  expect(passes).toEqual({ name: "passes", state: "errored", messages: [] });
  expect(fails.messages).toEqual([
    {
      text: expect.stringMatching(
        /^error\[E0425\]: cannot find function `missing`.*not found in this scope$/s,
      ),
      place: { path: "src/lib.rs", line: 40, column: 5 },
    },
  ]);
});

test("a failure with no test left to blame goes to the target", () => {
  expect(statesOf(replay("cargo-broken", []))).toEqual({ "(target)": "errored" });
});

test("an error of cargo's own is given without what came before", () => {
  const output =
    "warning: unused\n --> src/lib.rs:1:1\n\nerror: no such command: `nextest`\n\nhelp: install it\n";
  expect(buildMessages(output)).toEqual([{ text: "error: no such command: `nextest`\n\nhelp: install it" }]);
});

test("a panic inside the standard library has no place", () => {
  const output = "thread 'a' panicked at /rustc/598076/library/core/src/time.rs:9:3:\noverflow";
  expect(failureMessage(output)).toEqual({ text: expect.stringMatching(/^overflow\n/) });
});
