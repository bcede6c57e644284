//@ deps: known-attributes
use test_case::test_case;

#[test_case(1)]
#[test_case(2)]
#[serial_test::serial]
#[tracing_test::traced_test]
#[tracing::instrument]
fn wrapped(_: u8) {}

#[test_case(1)]
#[test_case(2 => ignore)]
#[actix_rt::test]
async fn actix(_: u8) {}

#[test_case(1)]
#[smol_potat::test]
async fn smol(_: u8) {}

#[test_case(1)]
#[pollster::test]
async fn polled(_: u8) {}

#[test_case(1)]
#[googletest::gtest]
fn google(_: u8) {}
