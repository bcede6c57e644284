#[test]
#[should_panic]
fn bare() {
    panic!("boom")
}
#[should_panic]
#[test]
fn above() {
    panic!("boom")
}
#[test]
#[should_panic(expected = "boom")]
fn expected() {
    panic!("boom")
}
#[test]
#[should_panic = "boom"]
fn name_value() {
    panic!("boom")
}
#[test]
#[should_panic(expected = "other",)]
fn wrong_message() {
    panic!("boom")
}
#[test]
#[should_panic]
#[ignore]
fn ignored() {}
#[test]
#[cfg_attr(test, should_panic)]
fn conditional() {}
