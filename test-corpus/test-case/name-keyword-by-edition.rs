//@ deps: test-case-3.3.1
//@ edition: 2021 2024
//@[2024] names-only: no source text of this edition lists a test as plain `gen`
use test_case::test_case;

#[test_case(1 ; "gen")]
fn takes(_: u8) {}
