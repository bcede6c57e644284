//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 ; "Größe ÄÖ")]
#[test_case(2 ; "Éclair")]
#[test_case(3 ; "日本語")]
#[test_case(4 ; "a 😀 b")]
#[test_case(5 ; "e\u{301}x")]
#[test_case(6 ; "٣ arabic")]
#[test_case(7 ; "\u{212b}ngstrom")]
fn named(_: u8) {}
