#[test]
fn is_positive() {
    assert!(shapes::Square(1).area() > 0.0);
}
