//@ deps: rstest-0.29 rstest-0.24 rstest-0.23
use rstest::*;

#[rstest]
fn r#try(#[context] context: Context) {
    assert_eq!(context.case, None);
}

#[rstest]
#[case(1)]
#[case::second(2)]
fn numbered(#[case] n: usize, #[context] context: Context, #[values(0)] _v: u8) {
    assert_eq!(context.case, Some(n - 1));
}
