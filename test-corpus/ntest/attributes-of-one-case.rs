//@ deps: ntest-0.10
use ntest::test_case;

/// Goes to the first case.
#[test_case(1)]
#[ignore]
#[test_case(2)]
#[should_panic(expected = "always")]
#[test_case(3)]
/// Goes to the third.
#[ignore = "later"]
#[allow(clippy::all, unused)]
fn panics(n: u8) {
    panic!("always {n}");
}
