//@ unseen: types are rustc's business
#[test]
fn mistyped() {
    let _: u8 = "text";
}
