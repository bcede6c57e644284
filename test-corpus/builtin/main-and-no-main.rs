fn main() {}
mod inner {
    #[test]
    fn main() {}
}
