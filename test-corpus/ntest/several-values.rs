//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(false, "off", 0)]
#[test_case(true, "on", 1,)]
fn switch(state: bool, label: &str, level: u16) {
    assert_eq!(state, level == 1, "{label}");
}
