//@ deps: test-case-3.2.1 test-case-3.3.0 test-case-3.3.1 test-case-3.4.0 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => panics ; "bare")]
#[test_case(2 => ignore panics ; "ignored")]
fn fails(_: u8) {
    panic!()
}
