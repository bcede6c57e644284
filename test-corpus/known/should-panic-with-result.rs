//@ deps: known-attributes
#[googletest::gtest]
#[should_panic]
fn google() -> googletest::Result<()> {
    panic!()
}

#[test_strategy::proptest(cases = 1, failure_persistence = None)]
#[should_panic]
fn strategy(_n: u8) -> Result<(), String> {
    Err("no".into())
}

#[quickcheck_macros::quickcheck]
#[should_panic]
fn quick(_n: u8) -> bool {
    false
}

#[proptest::property_test]
#[should_panic]
fn property(_n: u8) -> Result<(), proptest::test_runner::TestCaseError> {
    Ok(())
}
