//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 ; "")]
#[test_case(2 ; "1st case")]
#[test_case(3 ; "  padded  ")]
#[test_case(4 ; "snake__case_")]
#[test_case(5 ; r"raw\n")]
#[test_case(6 ; "tab\there")]
#[test_case(7 ; "one \
                 line")]
fn named(_: u8) {}
