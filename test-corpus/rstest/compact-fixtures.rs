//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[fixture(name = "ann", age = 30)]
fn user(name: String, age: u8) -> (String, u8) {
    (name, age)
}

#[fixture(user("bob".into()))]
fn name(user: (String, u8)) -> String {
    user.0
}

#[rstest(user("cy".into(), 1), user as other, name() as own)]
fn injected(user: (String, u8), other: (String, u8), own: String) {
    assert_eq!((user.1, other.1, &*own), (1, 30, "bob"));
}
