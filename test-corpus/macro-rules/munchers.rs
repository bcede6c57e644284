#![recursion_limit = "256"]

macro_rules! reversed {
    ([$($done:tt)*]) => { $(#[test] fn $done() {})* };
    ([$($done:tt)*] $next:tt $($rest:tt)*) => { reversed!([$next $($done)*] $($rest)*); };
}

reversed!([] a b c d e f g h i j k l m n o p q r s t u v w x y z);

macro_rules! numbered {
    ($index:expr;) => {};
    ($index:expr; $name:ident => $value:expr $(, $names:ident => $values:expr)* $(,)?) => {
        #[test]
        fn $name() {
            assert_eq!($index, $value);
        }
        numbered!($index + 1; $($names => $values),*);
    };
}

numbered!(0; n0 => 0, n1 => 1, n2 => 1 + 1, n3 => 3, n4 => 2 * 2, n5 => 5, n6 => 6, n7 => 7, n8 => 8, n9 => 9,);

macro_rules! gathered {
    ([$(($name:ident, $value:expr))*]) => { $(#[test] fn $name() { assert_eq!($value * 0, 0); })* };
    ([$(($name:ident, $value:expr))*] $next:ident $($rest:ident)*) => {
        gathered!([$(($name, $value))* ($next, 1 + 2)] $($rest)*);
    };
}

mod pairs {
    gathered!([] a b c d e f g h i j k l m n o p q r s t u v w x y z);
}
