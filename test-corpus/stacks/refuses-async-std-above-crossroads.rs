//@ deps: stacks-casing-0.2
use crossroads::crossroads;

#[async_std::test]
#[crossroads]
async fn stacked() {
    async {}.await;
    match fork!() { a => {}, b => {} }
}
