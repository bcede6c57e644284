//@ deps: stacks-casing-0.2
#[async_std::main]
async fn main() -> std::io::Result<()> {
    #![allow(unused)]
    Ok(())
}

#[test]
fn calls_it() {
    main().unwrap();
}
