//@ deps: rstest-0.29 rstest-0.20 rstest-0.19
use rstest::*;

#[fixture]
fn text() -> String {
    "a".into()
}

#[rstest]
#[case(vec![1])]
fn borrowed<'a>(#[by_ref] text: &'a String, #[case] #[by_ref] list: &'a Vec<u8>) {
    assert_eq!(text.len(), list.len());
}
