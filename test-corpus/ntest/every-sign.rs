//@ deps: ntest-0.10
#[ntest::test_case("!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~")]
fn signs(_text: &str) {}
