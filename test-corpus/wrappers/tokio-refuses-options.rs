//@ deps: tokio-1.54
#[tokio::test(threads = 2)] //~ gap
async fn unknown_key() {}
#[tokio::test(multi_thread)] //~ gap
async fn bare_word() {}
#[tokio::test(flavor)] //~ gap
async fn no_value() {}
#[tokio::test(flavor = "single_thread")] //~ gap
async fn unknown_flavor() {}
#[tokio::test(flavor = "local", flavor = "local")] //~ gap
async fn twice() {}
#[tokio::test(worker_threads = 2)] //~ gap
async fn threads_on_one_thread() {}
#[tokio::test(flavor = "multi_thread", worker_threads = 0)] //~ gap
async fn no_threads() {}
#[tokio::test(flavor = "multi_thread", worker_threads = 1 + 1)] //~ gap
async fn no_literal() {}
#[tokio::test(flavor = "multi_thread", start_paused = true)] //~ gap
async fn paused_on_many() {}
#[tokio::test(start_paused = "yes")] //~ gap
async fn no_boolean() {}
#[tokio::test(crate = "1")] //~ gap
async fn no_path() {}
#[tokio::test(unhandled_panic = "abort")] //~ gap
async fn unknown_behaviour() {}
