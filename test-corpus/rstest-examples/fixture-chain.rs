//@ deps: rstest-0.29
use rstest::*;

#[fixture]
fn settings() -> u8 {
    1
}

#[fixture]
fn store(settings: u8) -> Vec<u8> {
    vec![settings]
}

#[fixture]
fn catalog(store: Vec<u8>) -> Vec<Vec<u8>> {
    vec![store]
}

#[fixture]
fn entry() -> u8 {
    1
}

#[rstest]
fn finds(catalog: Vec<Vec<u8>>, entry: u8) {
    assert_eq!(catalog[0][0], entry);
}
