//@ deps: stacks-casing-0.2
#[async_std::test]
fn not_async() {} //~ gap

#[async_std::main]
async fn start() {} //~ gap

#[async_std::test]
async fn c_string() { let _ = c"x"; } //~ gap
