//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case::quick(42)]
#[case::another(100)]
#[trace] // A comment after the attribute.
fn described(#[context] #[notrace] ctx: Context, #[case] value: i32) {
    assert!(value > 0 && ctx.description.is_some() && ctx.case.is_some(), "{}", ctx.name);
}
