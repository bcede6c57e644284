mod b;
mod c;
mod i {
    mod d;
}
#[test]
fn in_a() {}
