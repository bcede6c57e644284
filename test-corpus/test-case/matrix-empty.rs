//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::{test_case, test_matrix};

#[test_matrix([], [1, 2])]
fn no_list(_: u8, _: u8) {}

#[test_matrix(3..3, 0..9)]
#[test_matrix((), 1)]
#[test_matrix(5..=1, 1)]
#[test_case(1, 2)]
fn one_left(_: u8, _: u8) {}
