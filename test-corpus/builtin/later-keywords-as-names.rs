//@ edition: 2015
#[test]
fn async() {}
#[test]
fn await() {}
#[test]
fn dyn() {}
#[test]
fn try() {}
#[test]
fn gen() {}
mod try {
    #[test]
    fn union() {}
}
