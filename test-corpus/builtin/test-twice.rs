#[test]
#[test]
fn doubled() {}
#[test]
#[cfg_attr(test, test)]
#[ignore]
fn doubled_by_condition() {}
