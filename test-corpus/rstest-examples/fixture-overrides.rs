//@ deps: rstest-0.29
use rstest::*;

#[fixture]
fn pet(#[default("rex")] name: &str, #[default(3)] age: u32) -> (String, u32) {
    (name.into(), age)
}

#[rstest]
fn defaults(pet: (String, u32)) {
    assert_eq!(pet, ("rex".into(), 3));
}

#[rstest]
fn all_given(#[with("tom", 5)] pet: (String, u32)) {
    assert_eq!(pet, ("tom".into(), 5));
}

#[rstest]
fn first_given(#[with("kit")] pet: (String, u32)) {
    assert_eq!(pet, ("kit".into(), 3));
}
