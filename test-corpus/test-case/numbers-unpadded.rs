//@ deps: test-case-3.4.1
use test_case::{test_case, test_matrix};

#[test_matrix(0..11)]
#[test_case(99)]
fn takes(_: u8) {}
