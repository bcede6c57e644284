//@ deps: test-log-0.2.13 test-log-0.2.14 test-log-0.2.16 test-log-0.2.17 test-log-0.2.18 test-log-0.2.19 stacks-casing-0.2
//@ deps: test-log-0.2.15-trace test-log-0.2.16-trace test-log-0.2.18-trace test-log-0.2.21-trace test-log-0.2.21-bare
#[test_log::test]
fn plain() {
    assert_eq!(1 + 1, 2);
}

#[ignore]
#[test_log::test]
#[allow(unused_variables)]
pub fn with_a_result() -> Result<(), std::fmt::Error> {
    let unused = 1;
    Ok(())
}

#[test_log::test(test)]
fn with_an_argument() {}

// Listed twice before 0.2.18.
#[test_log::test]
#[test]
fn above_test() {}
