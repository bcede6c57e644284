//@ deps: test-case-2.1.0 test-case-2.2.1
use test_case::test_case;

#[test_case("a" => ignore ["a"])]
fn wraps(text: &str) -> [&str; 1] {
    [text]
}
