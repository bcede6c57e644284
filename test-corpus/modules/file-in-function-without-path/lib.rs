//@ unseen: a function's body is not read unless it could hold a test
fn outer() {
    mod x;
}
