//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::{test_case, test_matrix};

macro_rules! suite {
    ($name:ident, $value:expr, $list:expr, $comment:literal, $pattern:pat, [$($each:tt),*]) => {
        #[test_case($value => 2)]
        #[test_case($value + 1 => matches $pattern ; $comment)]
        #[test_case($list.len() as u8 => is gt $value)]
        #[test_matrix([$($each),*] => matches $pattern)]
        fn $name(n: u8) -> u8 {
            n
        }
    };
}

suite!(made, 1 + 1, [1, 2, 3], "From Outside", 1..=9, [4, 5]);
