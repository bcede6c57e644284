//@ deps: test-case-3.3.1
use test_case::test_case;

#[test_case('a')]
#[test_case('A')] //~ gap
fn takes(_: char) {}
