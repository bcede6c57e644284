//@ edition: 2015 2018 2021 2024
macro_rules! pattern {
    ($test:ident: $p:pat) => { mod $test { #[test] fn pattern() {} } };
    ($test:ident: $($t:tt)*) => { mod $test { #[test] fn other() {} } };
}

macro_rules! expression {
    ($test:ident: $e:expr) => { mod $test { #[test] fn expression() {} } };
    ($test:ident: $($t:tt)*) => { mod $test { #[test] fn other() {} } };
}

macro_rules! old_expression {
    ($test:ident: $e:expr_2021) => { mod $test { #[test] fn expression() {} } };
    ($test:ident: $($t:tt)*) => { mod $test { #[test] fn other() {} } };
}

pattern!(alternatives: A | B);
pattern!(leading_bar: | A);
pattern!(open_range: ..=1);
expression!(underscore: _);
expression!(const_block: const { 1 });
expression!(dyn_word: dyn);
expression!(c_string: c"x");
old_expression!(old_underscore: _);
old_expression!(old_const_block: const { 1 });
