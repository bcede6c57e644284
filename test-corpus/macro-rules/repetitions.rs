macro_rules! suites {
    ($($(#[$outer:meta])* $suite:ident: $t:ty { $($(#[$inner:meta])* $name:ident $(= $value:expr)?),* $(,)? })+) => {
        $(
            $(#[$outer])*
            mod $suite {
                $(
                    #[test]
                    $(#[$inner])*
                    fn $name() {
                        let _value: $t = Default::default();
                        $(assert_eq!(_value, $value);)?
                    }
                )*
            }
        )+
    };
}

suites! {
    /// Whole numbers.
    integers: u8 { zero = 0, #[ignore] slow, r#loop = 1 - 1, }
    #[cfg(any())]
    absent: u8 { never }
    empty: () {}
    text: String { /** "Quoted" */ blank = "" }
}

macro_rules! zipped {
    ([$($name:ident)and*] [$($value:literal);*]) => { $(#[test] fn $name() { let _ = $value; })* };
}

zipped!([first and second] [1; 2]);
