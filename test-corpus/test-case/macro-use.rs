//@ deps: test-case-3.3.1 test-case-3.4.1
#[macro_use]
extern crate test_case;

mod inner {
    #[test_case(1)]
    #[test_matrix([2, 3])]
    fn takes(_: u8) {}
}
