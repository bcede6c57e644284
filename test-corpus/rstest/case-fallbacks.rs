//@ deps: rstest-0.29 rstest-0.28
use rstest::*;

#[rstest]
#[case(1)]
#[case(1, "2", 3, "4")]
#[case(1, _, _, _)]
fn omitted(
    #[case()] n: u8,
    #[case(default)] a: u8,
    #[case(default("7"))] mut b: u8,
    #[case(opt)] c: Option<u8>,
) {
    b += n;
    assert!(a + b + c.unwrap_or(0) < 11);
}

#[rstest]
#[case("a", (1, 2))]
#[case()]
fn generic<T: Default>(#[case(opt)] _a: Option<&str>, #[case(default)] (_x, _y): (u8, u8), #[values(1u8)] _t: T) {}
