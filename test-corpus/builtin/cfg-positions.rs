#[test]
#[cfg(any())]
fn below() {}
#[cfg(all())]
#[test]
#[cfg(any())]
fn one_of_two_false() {}
#[test]
fn inner_false() {
    #![cfg(any())]
}
#[test]
fn inner_true() {
    #![cfg(test)]
}
mod removed {
    #![cfg(any())]
    #[test]
    fn lost() {}
}
#[cfg(test)]
mod kept {
    #![cfg(all())]
    #[test]
    fn found() {}
}
#[cfg(any())]
#[test]
fn twin() {}
#[cfg(all())]
#[ignore]
#[test]
fn twin() {}
