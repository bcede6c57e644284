//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

struct Point { x: u8 }

#[test_case(Some(1))]
#[test_case(None::<Vec<u8>>)]
#[test_case(vec![2, 3])]
#[test_case(&mut [4; 2])]
#[test_case(Point { x: 5 })]
#[test_case(6 as u64)]
#[test_case(|a: u8, b: u8| a > b)]
#[test_case(if 7 < 8 { "y" } else { "n" })]
#[test_case(<&'static str>::default())]
#[test_case(std::collections::HashMap::<u8, u16>::new())]
#[test_case(((9, 1), 2).0.1)]
#[test_case(10..)]
#[test_case({ let r#type = 11; r#type })]
fn takes<T>(_: T) {}
