//@ deps: test-case-3.4.0
use test_case::test_case;

#[test_case('a')]
#[test_case('A')]
fn takes(_: char) {}
