//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(1, [(1, 2)])]
fn tuple((a, b): (u8, u8)) {
    assert!(a < b);
}

#[test_casing(1, [(1, 2, 3, 4, 5, 6, 7)])]
fn seven(_: u8, mut b: u8, ref c: u8, r#type: u8, e @ _: u8, _f: u8, _g: impl Into<i32>,) {
    b += c + r#type + e;
    assert_eq!(b, 14);
}
