//@ deps: known-attributes
#[actix_rt::test]
async fn alone() {}

#[actix_rt::test]
#[test]
async fn with_test_below() {}

#[actix_rt::test]
#[::core::prelude::v1::test]
async fn with_a_full_path_below() {}

#[ignore]
#[actix_rt::test]
async fn ignored() {}

#[actix_rt::main]
#[test]
async fn main_above_test() {}
