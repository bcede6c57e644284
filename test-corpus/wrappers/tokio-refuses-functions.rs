//@ deps: tokio-1.54
#[tokio::test]
fn not_async() {} //~ gap

#[tokio::main]
async fn main(_n: u8) {} //~ gap
