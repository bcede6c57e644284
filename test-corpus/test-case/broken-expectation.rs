//@ deps: test-case-3.2.1 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => ; "dropped")]
#[test_case(2 =>)]
#[test_case(3 => 1 + ; "half a sum")]
#[test_case(4 => ();)]
#[test_case(5 => is eq ; "no operand")]
#[test_case(6 => with)]
fn takes(_: u8) {}
