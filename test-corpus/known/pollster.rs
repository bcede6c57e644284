//@ deps: known-attributes
#[pollster::test]
#[ignore]
async fn alone() {}

#[pollster::test]
#[test]
async fn twice() {}

#[pollster::test]
#[test_case::test_case(1)]
async fn above_cases(_: u8) {}

#[pollster::main]
#[test]
async fn main_above_test() {}
