//@ deps: known-attributes test-case-3.4.1
use test_case::test_case;

#[test_case("abc" => it matches_regex "^a.c$")]
#[test_case("xyz" => is matching_regex r"\d+")]
fn same(text: &str) -> &str {
    text
}
