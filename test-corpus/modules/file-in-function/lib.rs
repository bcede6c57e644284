#[test]
fn outer() {
    #[path = "x.rs"]
    mod x;
}
