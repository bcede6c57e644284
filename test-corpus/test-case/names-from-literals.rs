//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case("Hello, World!")]
#[test_case("a\nb")]
#[test_case(r#"raw "text""#)]
#[test_case(b"bytes")]
#[test_case('x')]
#[test_case(0xFF_u8)]
#[test_case(1.5e-3)]
#[test_case(true)]
#[test_case("")]
fn shows(_: impl std::fmt::Debug) {}
