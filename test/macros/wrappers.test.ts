// Tokens and stacks are held to the real crates in test-corpus/wrappers and stacks. These check the wording.

import { expect, test } from "vitest";
import { Library } from "../support/library.js";

const library = new Library(
  'tokio = "1"\nasync-std = "1"\nlogged = { package = "test-log", version = "0.2" }',
);

test.each([
  [
    "tokio::test(worker_threads = 2)",
    /^at 2: .*`worker_threads` does not go with the `current_thread` flavor/,
  ],
  ['tokio::test(flavor = "single")', /^at ": .*unknown value `single`; this tokio has `current_thread`/],
  ["tokio::test(threads = 2)", /^at threads: .*unknown option `threads`; this tokio has `flavor`/],
  ["async_std::main", /^at f: .*must be named `main`/],
  ["logged::test", /^at #: .*needs a crate named `test_log`/],
])("%s is refused with its cause", async (attribute, gap) => {
  expect(await library.gaps(`#[${attribute}] async fn f() {}`)).toEqual([expect.stringMatching(gap)]);
});

test("a wrapped test is placed at its function", async () => {
  expect(await library.tests("#[tokio::test]\nasync fn a() {}\n#[async_std::test]\nasync fn b() {}")).toEqual(
    ["a:2", "b:4"],
  );
});
