//@ deps: known-attributes
use serial_test::serial;

#[serial]
#[tokio::test]
async fn above_tokio() {}

#[tokio::test]
#[serial]
async fn below_tokio() {}

#[serial]
#[actix_rt::test]
async fn above_actix() {}

#[pollster::test]
#[serial]
async fn below_pollster() {}

#[smol_potat::test]
#[serial]
async fn below_smol() {}
