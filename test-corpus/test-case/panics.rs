//@ deps: test-case-2.0.0 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => panics)]
#[test_case(2 => panics "went\nwrong")]
#[test_case(3 => panics r"went")]
#[test_case(4 => panics "wrong" ; "with a comment")]
fn fails(_: u8) -> u8 {
    panic!("went\nwrong")
}
