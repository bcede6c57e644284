const _: () = {
    #[macro_export]
    macro_rules! make { ($name:ident) => { #[test] fn $name() {} }; }
};
struct Holder;
impl Holder {
    fn method() {
        #[macro_export]
        macro_rules! other { ($name:ident) => { #[test] fn $name() {} }; }
    }
}
crate::make!(from_constant);
crate::other!(from_method);
