//@ deps: ntest-0.10
use ntest::test_case;

#[test_case("1")]
#[test_case("x")]
fn parses(text: &str) -> Result<(), std::num::ParseIntError> {
    text.parse::<u8>()?;
    Ok(())
}
