//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
fn text(#[values("a b", "a\n", r#"q"#, "größe", "😀", "", "it's", "x²·", "\u{e9}", "日本語")] s: &str) {
    let _ = s;
}
