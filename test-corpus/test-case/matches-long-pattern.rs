//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[derive(Debug)]
enum Failure {
    Unexpected { found_character: char, expected_character: char, line_number: u32, column_number: u32 },
    Nested(Option<Result<(u32, u32, &'static str), &'static str>>),
}

#[test_case(0 => matches Err(Failure::Unexpected { found_character: 'a', expected_character: 'b', line_number: 1, column_number: 22 }) ; "fields")]
#[test_case(1 => matches Err(Failure::Nested(Some(Ok((1000000 | 2000000 | 3000000, 4000000..=5000000, "a fairly long piece of text" | "größer"))))) ; "tuple")]
#[test_case(2 => matches Err(Failure::Unexpected { line_number, column_number, .. }) if line_number + column_number > 10 && line_number.checked_add(column_number).is_some_and(|sum| { sum > 1 && sum < 1000 }) ; "guard")]
fn parses(_: u8) -> Result<(), Failure> {
    Err(Failure::Unexpected { found_character: 'a', expected_character: 'b', line_number: 1, column_number: 22 })
}
