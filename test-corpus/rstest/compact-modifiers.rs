//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

struct Opaque;

#[fixture(n = 1u8 ::default<Vec<u8>>::partial_1<Vec<T>>)]
fn list<T>(n: T) -> Vec<T> {
    vec![n]
}

#[rstest(hidden, case(Opaque) ::trace::notrace(hidden)::unknown)]
fn traced(list: Vec<u8>, hidden: Opaque) {
    let _ = (list, hidden);
}

#[rstest(::trace)]
fn only_modifiers(list: Vec<u8>) {
    assert_eq!(list, [1]);
}
