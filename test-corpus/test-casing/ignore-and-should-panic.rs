//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(2, ["x", "y"])]
#[should_panic(expected = "InvalidDigit")]
fn is_no_number(text: &str) {
    text.parse::<u8>().unwrap();
}

#[ignore = "slow"]
#[test_casing(2, [1, 2])]
fn skipped(_n: u8) {}
