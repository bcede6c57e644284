//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case("1")]
#[test_case("x" => matches Err(_))]
fn parses(text: &str) -> Result<(), std::num::ParseIntError> {
    text.parse::<u8>().map(drop)
}
