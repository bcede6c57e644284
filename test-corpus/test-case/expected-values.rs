//@ deps: test-case-2.0.0 test-case-3.3.1 test-case-3.4.0 test-case-3.4.1
use test_case::test_case;

#[test_case(2 => 4)]
#[test_case(-3 => -6)]
#[test_case(1 => 1 + 1 ; "sum")]
#[test_case(0 => 7 ; "wrong on purpose")]
fn doubles(n: i32) -> i32 {
    n * 2
}
