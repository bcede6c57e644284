//@ deps: declarative declarative-older
use macro_rules_attribute::macro_rules_derive;

macro_rules! Sized {
    ($(#[$attribute:meta])* struct $name:ident($field:ty);) => {
        #[test]
        fn has_the_size_of_its_field() {
            assert_eq!(size_of::<$name>(), size_of::<$field>());
        }
    };
}

mod by_name {
    #[super::macro_rules_derive(Sized,)]
    #[derive(Clone)]
    struct Byte(u8);
}

mod mixed {
    #[macro_rules_attribute::derive(Clone, Sized!, Copy)]
    struct Byte(u8);
}

mod only_calls {
    #[macro_rules_attribute::derive(Sized!)]
    struct Byte(u8);
}
