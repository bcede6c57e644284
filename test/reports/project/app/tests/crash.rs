#[test]
fn a_passes() {}

#[test]
fn b_aborts() {
    std::process::abort()
}

#[test]
fn c_is_never_reached() {}
