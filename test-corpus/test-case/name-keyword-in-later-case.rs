//@ deps: test-case-3.0.0 test-case-3.3.1
//@ edition: 2024
//@ names-only: no source text of this edition lists a test as plain `gen`
use test_case::test_case;

#[test_case(1)]
#[test_case(2 ; "gen")]
fn takes(_: u8) {}
