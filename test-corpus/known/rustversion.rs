//@ deps: known-attributes
//@ names-only: the attribute stays as it is written
#[rustversion::since(1.31)]
#[test]
fn since_old() {}

#[rustversion::since(1.999)]
#[test]
fn since_future() {}

#[rustversion::before(1.999.1)]
#[test]
fn before_future() {}

#[rustversion::stable]
#[test]
fn stable() {}

#[rustversion::stable(1.34)]
#[test]
fn old_stable() {}

#[rustversion::nightly]
mod unstable {
    #[test]
    fn inside() {}
}

#[rustversion::since(2019-01-01)]
#[test]
fn since_a_date() {}

#[rustversion::all(not(beta), any(nightly(2020-02-02), since(1.60.1,)))]
#[test]
fn combined() {}
