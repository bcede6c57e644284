pub mod polygons;

#[rstest_reuse::template]
#[export]
#[hidden]
#[rstest]
fn sizes(#[values(1, 10)] size: u8) {}
