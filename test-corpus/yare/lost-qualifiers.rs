//@ deps: declarative-older declarative-oldest
#[yare::parameterized(one = { 1 })]
async fn runs_without_async<T>(_n: u8) {}
