//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::{test_casing, Product};

const SIZES: [usize; 3] = [0, 1, 2];

#[test_casing(12, Product((SIZES, ["a", "bc"], [false, true])))]
fn combined(size: usize, text: &str, equal: bool) {
    assert_eq!(text.len() == size, equal);
}
