//@ deps: rstest-0.29
use rstest::*;
use std::collections::HashMap;

#[rstest]
#[case(HashMap::<u8, u8>::new().len(), |a, b| a + b)]
#[case(if 1 < 2 { 0 } else { 1 }, |a: u8, _: u8| -> u8 { a })]
#[case(<Vec<(u8, u8)> as Default>::default().len() as usize, u8::max)]
fn commas(#[case] n: usize, #[case] f: fn(u8, u8) -> u8) {
    assert_eq!(f(n as u8, 0), 0);
}
