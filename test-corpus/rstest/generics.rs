//@ deps: rstest-0.29 rstest-0.20 rstest-0.19
use rstest::*;

#[rstest]
#[case(1u8, [1, 2])]
#[case("a", [0; 0])]
fn any<'a, 'b: 'a, T, const N: usize>(#[case] t: T, #[case] _array: [u8; N], #[values("x")] _s: &'static str)
where
    T: std::fmt::Debug,
{
    println!("{t:?}");
}
