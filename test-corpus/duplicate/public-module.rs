//@ deps: declarative
#[duplicate::duplicate_item(kind; [u8]; [u16])] //~ gap
pub mod checks {
    #[test]
    fn compiles() {}
}
