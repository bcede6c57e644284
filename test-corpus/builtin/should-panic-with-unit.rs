#[test]
#[should_panic]
fn spelled_out() -> () {
    panic!()
}
