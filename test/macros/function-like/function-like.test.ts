// What the corpus cannot record: limits, and code that no real build would look at.

import { expect, test } from "vitest";
import { summary } from "../../support/fixture.js";

const DEPENDENCIES = `
//- Cargo.toml
[dev-dependencies]
cfg-if = "1"
paste = "1"
seq-macro = "0.3"
`;

const check = (source) => summary(`#[test] fn unharmed() {}\n${source}${DEPENDENCIES}`);

test.each([
  ["a range of billions", "seq_macro::seq!(N in 0..18446744073709551615 {});"],
  [
    "ranges that multiply",
    "seq_macro::seq!(A in 0..9000 { seq_macro::seq!(B in 0..9000000 { fn f() {} }); });",
  ],
  ["a name that doubles", "macro_rules! m { ($a:ident) => { paste::paste! { m!([<$a $a>]); } } } m!(a);"],
])("%s is a gap", async (_, source) => {
  expect(await check(source)).toEqual(["unharmed", "limit src/lib.rs:2"]);
});

test("only the chosen arm of cfg_if! has to hold items", async () => {
  const arms = (predicate) => `cfg_if::cfg_if! { if #[cfg(${predicate})] { no items } }`;
  expect(await check(arms("any()"))).toEqual(["unharmed"]);
  expect(await check(arms("all()"))).toEqual(["unharmed", "macro-error src/lib.rs:2"]);
});
