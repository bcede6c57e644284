struct Holder;
impl Holder {
    #[test] fn method() {}
}
