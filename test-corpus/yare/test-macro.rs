//@ deps: declarative
use yare::parameterized;

#[parameterized(one = { 1 }, two = { 2 })]
#[ignore]
#[test_macro(tokio::test(flavor = "current_thread"))]
async fn awaits(n: u8) {
    assert_eq!(async { n }.await, 1);
}

#[parameterized(one = { 1 })]
const extern "C" fn qualified(_n: u8) {}
