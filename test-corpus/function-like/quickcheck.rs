//@ deps: function-like
use quickcheck::quickcheck;

quickcheck! {
    fn commutes(a: u8, b: u8) -> bool { a.wrapping_add(b) == b.wrapping_add(a) }
    #[ignore]
    fn slow(list: Vec<(u8, u8)>) -> bool { list.len() < usize::MAX }
    #[test]
    fn twice() -> () {}
}

quickcheck! {
    @as_items
    #[test]
    fn passed_through() {}
}
