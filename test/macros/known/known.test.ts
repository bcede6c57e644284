// Stacking is held to the real crates in test-corpus/known, except for those that are slow to build.

import { expect, test } from "vitest";
import { EMULATED_CRATES, packagesOf } from "../../../src/macros/registry.js";
import { summary } from "../../support/fixture.js";

function withDependency(source: string, ...packages: string[]): string {
  const dependencies = packages.map((name) => `${name} = "*"\n`).join("");
  return `#![cfg(test)]\n${source}\n//- Cargo.toml\n[dev-dependencies]\n${dependencies}`;
}

test("no row hides another crate's macros", () => {
  const packages = EMULATED_CRATES.flatMap(packagesOf);
  expect(packages.filter((name, index) => packages.indexOf(name) !== index)).toEqual([]);
});

test.each([
  ["actix-web", "#[actix_web::test] async fn a() {}", ["a"]],
  ["actix-web", "#[actix_web::rt::test] #[test] async fn a() {}", ["a"]],
  ["actix-web", '#[actix_web::get("/")] async fn a() {}', []],
  ["actix", "#[actix::test] async fn a() {}", ["a"]],
  ["sqlx", "#[sqlx::test] async fn a(pool: Pool) {}", ["a"]],
  ["sqlx", "#[sqlx::test] #[test] async fn a() {}", ["a", "a"]],
  ["rocket", "#[rocket::async_test] #[test] async fn a() {}", ["a", "a"]],
])("%s: %s", async (name, source, expected) => {
  expect(await summary(withDependency(source, name))).toEqual(expected);
});

// The release decides whether the test attribute goes before the others, where test-log cannot see it.
test.each([
  ['sqlx = "=0.9.1"', "#[sqlx::test] #[test_log::test] async fn a() {}", ["a", "a"]],
  ['sqlx = "=0.9.1"', "#[sqlx::test] #[test_log::test] async fn a(pool: Pool) {}", ["a"]],
  ['sqlx = "=0.7.4"', "#[sqlx::test] #[test_log::test] async fn a(pool: Pool) {}", ["a", "a"]],
  ['sqlx = "=0.9.1"', "#[sqlx::test] #[test] async fn a(pool: Pool) {}", ["a", "a"]],
  ['sqlx = "=0.9.1"', "#[sqlx::test] fn a() {}", ["a"]],
  ['sqlx = "=0.9.1"', "#[sqlx::test(migrations = false)] async fn a() {}", ["macro-error src/lib.rs:1"]],
  ['rocket = "=0.5.4"', "#[rocket::async_test] #[test_log::test] async fn a() {}", ["a"]],
  ['rocket = "=0.5.4"', "#[rocket::async_test] fn a() {}", ["macro-error src/lib.rs:1"]],
  ['rocket = "=0.5.4"', "#[rocket::async_test] async fn a(n: u8) {}", ["macro-error src/lib.rs:1"]],
  ['test-strategy = "=0.4.1"', "#[test_strategy::proptest] #[test_log::test] fn a(n: u8) {}", ["a", "a"]],
  ['test-strategy = "=0.4.2"', "#[test_strategy::proptest] #[test_log::test] fn a(n: u8) {}", ["a"]],
])("%s: %s", async (dependency, source, expected) => {
  const manifest = `//- Cargo.toml\n[dev-dependencies]\ntest-log = "0.2"\n${dependency}`;
  expect(await summary(`${source}\n${manifest}`)).toEqual(expected);
});

test.each([
  ["mockall", "use mockall::*; mock! { Store {} } #[automock] mod api {}"],
  ["lazy_static", "#[macro_use] extern crate lazy_static; lazy_static! { static ref A: u8 = 1; }"],
  ["static_assertions", "static_assertions::assert_impl_all!(u8: Send);"],
  ["time", 'time::serde::format_description!(year, Date, "[year]");'],
  ["async-recursion", "#[async_recursion::async_recursion] async fn walk() {}"],
  ["pyo3", "use pyo3::prelude::*; #[pyfunction] fn add() {}"],
])("%s causes no gap, though its source is absent", async (name, source) => {
  expect(await summary(withDependency(`${source} #[test] fn a() {}`, name))).toEqual(["a"]);
});

test("a macro that a known crate has no row for is still a gap", async () => {
  const source = withDependency("#[sqlx::other] fn a() {}", "sqlx");
  expect(await summary(source)).toEqual(["unknown-attribute src/lib.rs:2"]);
});

test.each([
  ["1.80.1", ["before", "exact", "since"]],
  ["1.80.0", ["before", "exact"]],
  ["1.81.0", ["since"]],
  ["nightly", ["dated", "nightly", "since", "unknown-cfg src/lib.rs:6"]],
])("rustversion follows the toolchain file: %s", async (channel, expected) => {
  const source = `#[rustversion::since(1.80.1)] #[test] fn since() {}
    #[rustversion::before(1.81)] #[test] fn before() {}
    #[rustversion::stable(1.80)] #[test] fn exact() {}
    #[rustversion::nightly] #[test] fn nightly() {}
    #[rustversion::since(2020-01-01)] #[test] fn dated() {}`;
  const toolchain = `//- rust-toolchain.toml\n[toolchain]\nchannel = "${channel}"\n`;
  expect(await summary(withDependency(source, "rustversion") + toolchain)).toEqual(expected);
});

test.each(["#[gtest] #[rstest] #[case(1)]", "#[rstest] #[case(1)] #[gtest]"])(
  "one test a case: %s",
  async (stack) => {
    const source = `use googletest::gtest; use rstest::rstest; ${stack} fn f(#[case] n: u8) {}`;
    expect(await summary(withDependency(source, "googletest", "rstest"))).toEqual(["f::case_1"]);
  },
);
