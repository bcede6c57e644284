//@ deps: known-attributes-older
#[test_strategy::proptest]
#[test_log::test]
fn strategy_above_test_log(_n: u8) {}

#[test_strategy::proptest]
#[test]
fn strategy_above_test(_n: u8) {}

#[test_strategy::proptest]
#[ignore]
fn strategy_alone(_n: u8) {}

#[serial_test::serial]
#[test]
#[ignore]
fn serial_loses_ignore() {}

#[test]
#[serial_test::serial]
#[ignore]
fn serial_below_test() {}

#[googletest::gtest]
#[serial_test::serial]
#[ignore]
fn gtest_comes_first() {}

#[flaky_test::flaky_test]
#[ignore]
fn flaky_loses_ignore() {}
