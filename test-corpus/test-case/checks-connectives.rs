//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(5 => is gt 1 and lt 20 and not eq 7)]
#[test_case(6 => is lt 1 or gt 5)]
#[test_case(0 => is eq 5 and (lt 9 or lt 1))]
#[test_case(7 => is not gt 1 and lt 5)]
#[test_case(8 => is (not gt 1) or [eq 8] or { eq 9 })]
#[test_case(9 => is not (not eq 9 or eq 1) or eq 2 ; "negation of a chain")]
fn same(n: u8) -> u8 {
    n
}
