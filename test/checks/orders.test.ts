// What the real crates do under each order of attributes. The locked version of the inner crate decides.

import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const INNER = {
  ntest: "ntest_timeout",
  "test-case": "test-case-core",
  rstest: "rstest_macros",
  "test-casing": "test-casing-macro",
};
const TOKIO_MACROS = { "1.37.0": "2.2.0", "1.38.0": "2.3.0", "1.54.2": "2.7.0" };

/** Each crate is `NAME VERSION`, or `NAME VERSION INNER_VERSION`. */
function locking(crates) {
  const entry = (name, version, dependencies, source = 'source = "registry+default"') =>
    `[[package]]\nname = "${name}"\nversion = "${version}"\n${source}\ndependencies = ${JSON.stringify(dependencies)}\n`;
  const rows = crates.split(", ").map((each) => each.split(" "));
  const entries = rows.map(
    ([name, version, innerVersion = name === "tokio" ? TOKIO_MACROS[version] : version]) => {
      const inner = name === "tokio" ? "tokio-macros" : INNER[name];
      return entry(name, version, inner ? [inner] : []) + (inner ? entry(inner, innerVersion, []) : "");
    },
  );
  const features = (name) => ({ tokio: ["full"], pollster: ["macro"] })[name] ?? [];
  const manifest = rows.map(
    ([name, version]) => `${name} = { version = "${version}", features = ${JSON.stringify(features(name))} }`,
  );
  const own = entry(
    "demo",
    "0.1.0",
    rows.map(([name]) => name),
    "",
  );
  return `\n//- Cargo.toml\n[dev-dependencies]\n${manifest.join("\n")}\n//- Cargo.lock\nversion = 4\n${own}${entries.join("")}`;
}

const TIMEOUT = "#[ntest::timeout(9)]";
const TOKIO = "#[tokio::test]";
const CASES = "#[test_case::test_case(1)] #[test_case::test_case(2)]";
const NTEST = "#[test_case(1)] #[test_case(2)]";
const CASING = "#[test_casing::test_casing(2, [1, 2])]";
const RSTEST = "#[rstest::rstest]";
const WASM = "#[wasm_bindgen_test::wasm_bindgen_test]";
const [DROPPED, TWICE, REFUSED, FINE] = [["dropped-test"], ["duplicate-test"], ["macro-error"], []];

const ORDERS = {
  [`${TIMEOUT} #[test] fn f() {}`]: {
    "ntest 0.9.2": DROPPED,
    "ntest 0.9.2 0.9.5": FINE,
    "ntest 0.9.3": FINE,
    "ntest 0.10.0": FINE,
  },
  [`${TIMEOUT} ${TOKIO} async fn f() {}`]: {
    "ntest 0.9.2, tokio 1.38.0": DROPPED,
    "ntest 0.10.0, tokio 1.54.2": FINE,
  },
  [`${TOKIO} ${TIMEOUT} async fn f() {}`]: {
    "ntest 0.9.2, tokio 1.37.0": FINE,
    "ntest 0.9.2, tokio 1.38.0": DROPPED,
    "ntest 0.9.2, tokio 1.54.2": DROPPED,
    "ntest 0.9.3, tokio 1.54.2": FINE,
  },
  [`${TOKIO} ${CASES} async fn f(n: u8) {}`]: {
    "test-case 3.4.1, tokio 1.38.0": TWICE,
    "test-case 3.4.1, tokio 1.37.0": REFUSED,
  },
  [`${CASES} ${TOKIO} async fn f(n: u8) {}`]: { "test-case 3.4.1, tokio 1.54.2": FINE },
  [`${TOKIO} ${RSTEST} async fn f() {}`]: {
    "rstest 0.26.1, tokio 1.37.0": TWICE,
    "rstest 0.26.1, tokio 1.38.0": FINE,
  },
  [`${TOKIO} ${CASING} async fn f(n: u8) {}`]: {
    "test-casing 0.1.3, tokio 1.54.2": TWICE,
    "test-casing 0.2.0, tokio 1.54.2": TWICE,
  },
  [`#[pollster::test] ${CASES} async fn f(n: u8) {}`]: { "test-case 3.4.1, pollster 1.0.3": TWICE },
  [`${CASES} #[test] fn f(n: u8) {}`]: { "test-case 3.3.1": TWICE, "test-case 3.4.1": TWICE },
  [`${CASES} #[googletest::gtest] fn f(n: u8) {}`]: { "test-case 3.4.1, googletest 0.14.4": TWICE },
  [`use ntest::test_case; ${NTEST} #[test] fn f(n: u8) {}`]: { "ntest 0.9.2": TWICE, "ntest 0.10.0": TWICE },
  [`#[test] ${RSTEST} fn f() {}`]: { "rstest 0.18.2": TWICE, "rstest 0.29.1": TWICE },
  [`${RSTEST} ${TOKIO} #[case(1)] #[case(2)] async fn f(#[case] n: u8) {}`]: {
    "rstest 0.26.1, tokio 1.54.2": DROPPED,
  },
  [`${RSTEST} #[test] #[case(1)] #[case(2)] fn f(#[case] n: u8) {}`]: {
    "rstest 0.25.0": FINE,
    "rstest 0.26.1": DROPPED,
  },
  [`${RSTEST} fn f(#[values()] n: u8) {}`]: { "rstest 0.18.2": DROPPED, "rstest 0.29.1": DROPPED },
  [`${CASES} async fn f(n: u8) {}`]: { "test-case 3.3.1": DROPPED, "test-case 3.4.1": DROPPED },
  [`${CASING} async fn f(n: u8) {}`]: { "test-casing 0.1.3": DROPPED, "test-casing 0.2.0": DROPPED },
  [`${RSTEST} #[case(1)] async fn f(#[case] n: u8) {}`]: {
    "rstest 0.26.1": REFUSED,
    "rstest 0.29.1": REFUSED,
  },
  [`${WASM} #[test] #[should_panic] fn f() {}`]: { "wasm-bindgen-test 0.3.80": DROPPED },
  [`#[test] ${WASM} #[should_panic] fn f() {}`]: { "wasm-bindgen-test 0.3.80": FINE },
  "#[test] #[rustversion::attr(stable, ignore)] fn f() {}": { "rustversion 1.0.23": DROPPED },
  "#[test] #[crossroads::crossroads] fn f() { match fork!() { a => {} } }": { "crossroads 0.1.1": REFUSED },
  [`use ntest::test_case; ${NTEST} ${TOKIO} async fn f(n: u8) {}`]: { "ntest 0.10.0, tokio 1.54.2": REFUSED },
  [`use ntest::test_case; ${TOKIO} ${NTEST} async fn f(n: u8) {}`]: { "ntest 0.10.0, tokio 1.54.2": REFUSED },
  "#[test_case::test_case('a')] #[test_case::test_case('A')] fn f(c: char) {}": {
    "test-case 3.3.1": REFUSED,
    "test-case 3.3.1 3.4.1": FINE,
  },
  "#[test_casing::test_casing(1, [1, 2])] fn f(n: u8) {}": {
    "test-casing 0.1.3": ["case-count"],
    "test-casing 0.2.0": ["case-count"],
  },
  "quickcheck::quickcheck! { #[test] fn f(n: u8) -> bool { true } }": { "quickcheck 1.1.0": TWICE },
  "proptest::proptest! { #[test] fn f(n in 0..1) {} fn g(n in 0..1) { assert!(n < 1) } }": {
    "proptest 1.12.0": ["missing-test-attribute"],
  },
};

test.each(
  Object.entries(ORDERS).flatMap(([source, byCrates]) =>
    Object.entries(byCrates).map((row) => [source, ...row]),
  ),
)("%s with %s", async (source, crates, rules) => {
  const { findings, gaps } = await check(fixture(source + locking(crates)));
  expect({ rules: [...new Set(findings.map(({ rule }) => rule))], gaps }).toEqual({ rules, gaps: [] });
});
