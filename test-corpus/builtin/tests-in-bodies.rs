#[test]
fn outer() {
    #[test]
    fn in_function() {}
    mod hidden {
        #[test]
        fn in_module_in_function() {}
    }
}
const _: () = {
    #[test]
    fn in_constant() {}
};
struct Holder;
impl Holder {
    fn method() {
        #[test]
        fn in_method() {}
    }
}
