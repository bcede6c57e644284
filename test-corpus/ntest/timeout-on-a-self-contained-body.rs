//@ deps: ntest-0.10
use ntest::timeout;

#[timeout(1000)]
fn shadows(n: u8, unused: u8) -> u8 {
    let n = 1;
    #[cfg(any())]
    drop(unused);
    n
}

#[timeout(1000)]
async fn awaits_only_inside() {
    async fn nested() { async {}.await }
    drop(async { nested().await });
    drop(async || nested().await);
}

#[test]
fn calls_one() {
    assert_eq!(shadows(2, 3), 1);
}
