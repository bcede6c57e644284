//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(name = "")] //~ gap
fn empty() {}
#[test_case(name = "1st")] //~ gap
fn digit() {}
#[test_case(name = "a", test_name = "b")] //~ gap
fn doubled() {}
#[test_case(name = 1)] //~ gap
fn number() {}
#[test_case(title = "a")] //~ gap
fn unknown() {}
#[test_case(name = "loop")] //~ gap
fn keyword() {}
