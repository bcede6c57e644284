//@ deps: rstest-0.29 rstest-0.25
use rstest::*;

/// Documented.
#[fixture]
#[allow(unused_variables)]
pub fn server(#[default("localhost")] host: &str, #[default("80")] mut port: u16, #[allow(unused)] _ready: ()) -> u16 {
    port += 1;
    port
}

#[fixture]
fn ready() {}

#[rstest]
fn ports(server: u16, #[from(server)] #[with("a", 1)] low: u16, #[with()] #[from(server)] same: u16) {
    assert_eq!((server, low, same), (81, 2, 81));
}
