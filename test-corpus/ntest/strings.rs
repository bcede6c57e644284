//@ deps: ntest-0.10
use ntest::test_case;

#[test_case("")]
#[test_case("a-b")]
#[test_case("two words_here")]
#[test_case("é😀z")]
#[test_case("\x41\u{42}\n")]
#[test_case(r#"raw\n"#)]
#[test_case("con\
             tinued")]
fn text(_text: &str) {}
