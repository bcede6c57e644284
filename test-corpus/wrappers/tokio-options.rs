//@ deps: tokio-1.54
#[tokio::test(flavor = "multi_thread", worker_threads = 0x2)]
async fn threaded() {}

#[tokio::test(start_paused = true, name = "clock",)]
async fn paused() {}

#[tokio::test(FLAVOR = "local")]
async fn local() {}

mod reexport {
    pub use tokio as runtime;
}

#[tokio::test(crate = "crate::reexport::runtime")]
async fn elsewhere() {}
