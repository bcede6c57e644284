//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::{decorate, decorators::Retry};

#[decorate(Retry::times(1))]
async fn asynchronous() {} //~ gap
#[decorate(Retry::times(1))]
fn with_a_parameter(_n: u8) {} //~ gap
#[decorate(Retry::times(1))]
mod no_function {} //~ gap
