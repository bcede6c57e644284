/// Reads a duration such as `90s` or `2m` as seconds.
///
/// ```
/// assert_eq!(demo::seconds("2m"), Some(120));
/// ```
pub fn seconds(text: &str) -> Option<u64> {
    match text.strip_suffix('m') {
        Some(minutes) => minutes.parse::<u64>().ok()?.checked_mul(60),
        None => text.strip_suffix('s')?.parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::seconds;
    use crossroads::crossroads;
    use ntest::test_case;
    use rstest::rstest;
    use test_casing::test_casing;

    #[test_case("90s", 90)]
    #[test_case("2m", 120)]
    fn reads(text: &str, expected: u64) {
        assert_eq!(seconds(text), Some(expected));
    }

    #[test_casing(2, ["", "5h"])]
    fn refuses(text: &str) {
        assert_eq!(seconds(text), None);
    }

    #[crossroads]
    #[test]
    fn zero() {
        let text = match fork!() {
            in_seconds => "0s",
            in_minutes => "0m",
        };
        assert_eq!(seconds(text), Some(0));
    }

    #[rstest]
    #[case::negative("-1")]
    #[case::fraction("1.5")]
    fn needs_a_whole_number(#[case] number: &str, #[values("s", "m")] unit: &str) {
        assert_eq!(seconds(&format!("{number}{unit}")), None);
    }
}
