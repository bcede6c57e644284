//@ deps: rstest-0.29 rstest-0.23 rstest-0.18
use rstest::*;

#[fixture]
#[once]
fn table(#[default(3)] size: usize) -> Vec<u8> {
    vec![0; size]
}

#[rstest]
fn shared(table: &Vec<u8>, #[from(table)] again: &'static Vec<u8>) {
    assert!(std::ptr::eq(table, again));
}
