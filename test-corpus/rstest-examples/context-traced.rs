//@ deps: rstest-0.29
//@ unseen: `Context` is not `Debug`, which is a type error
use rstest::*;

#[rstest]
#[case::quick(42)]
#[trace]
fn described(#[context] ctx: Context, #[case] value: i32) {
    assert!(value > 0, "{}", ctx.name);
}
