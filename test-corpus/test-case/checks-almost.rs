//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1.0 => is almost 1.05 precision 0.1)]
#[test_case(2.0 => is almost_equal_to -2.0 precision 1e-3)]
fn same(n: f64) -> f64 {
    n
}
