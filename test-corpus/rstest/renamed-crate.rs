//@ deps: rstest-renamed
use my_cases::{fixture, rstest as cases};

#[fixture]
#[once]
fn shared() -> u8 {
    1
}

#[cases]
#[case("1")]
#[timeout(std::time::Duration::from_secs(30))]
fn renamed(#[case] n: u8, shared: &u8) {
    assert_eq!(n, *shared);
}
