macro_rules! only_tests {
    ($($item:item)*) => { $(#[cfg(test)] $item)* };
}

only_tests! {
    use std::fmt::{self, Debug};
    /// Documented.
    pub(crate) struct Pair<T = u8>(pub T, pub (u8, u8)) where T: Copy;
    enum Choice { A = 1 << 2, B }
    impl<T: Copy> Debug for Pair<T> {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result { Ok(()) }
    }
    static LIMIT: Option<Vec<u8>>= None;
    unsafe extern "C" { pub safe fn abs(n: i32) -> i32; }
    macro_rules! inner { ($name:ident) => { #[test] fn $name() {} } }
    mod nested {
        #[test]
        fn deep() {}
    }
    #[test]
    fn plain() -> Result<(), Box<dyn std::error::Error + Send>> { Ok(()) }
    inner!(called);
}
