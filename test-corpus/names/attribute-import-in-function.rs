//@ deps: rstest-0.29
#[test]
fn outer() {
    use rstest::fixture as test;
}
#[test]
fn still_built_in() {}
