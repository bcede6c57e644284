//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_matrix;

#[test_matrix(&[1, 2], vec![3], (4..5), [6; 2], (7), [[8], [9]])]
fn takes<A, B, C, D, E, F>(_: A, _: B, _: C, _: D, _: E, _: F) {}
