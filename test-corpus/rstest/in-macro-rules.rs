//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

macro_rules! suite {
    ($name:ident, $type:ty, $argument:pat, $body:block, $($(#[$meta:meta])* $label:ident: $value:expr),*) => {
        #[rstest]
        $($(#[$meta])* #[case::$label($value)])*
        fn $name(#[case] $argument: $type, #[values($($value),*, $crate::LAST)] _v: $type) $body
    };
}

const LAST: &str = "z";
suite!(strings, &str, _text, { assert!(true) }, first: "a b", #[ignore] second: concat!("c", 1));
