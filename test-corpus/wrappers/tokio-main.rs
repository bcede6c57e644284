//@ deps: tokio-1.54
#[tokio::main]
async fn main() {}

#[tokio::main(worker_threads = 1)]
async fn opaque() -> Option<impl Copy> {
    Some(1)
}

#[tokio::main]
async fn endless() -> ! {
    panic!()
}

#[test]
fn calls_it() {
    assert!(opaque().is_some());
}
