//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
#[case(1)]
#[case::Up::low(2)]
#[case::_x(3)]
#[case::größe(4)]
#[case::a_label_that_is_longer_than_sixty_four_characters_and_is_still_not_cut_short(5)]
#[case[6]]
#[case { 7, }]
fn r#loop(#[case] r#type: u8) {
    assert!(r#type > 0);
}
