macro_rules! sort {
    ($test:ident: $l:literal) => { mod $test { #[test] fn literal() {} } };
    ($test:ident: $i:ident) => { mod $test { #[test] fn ident() {} } };
    ($test:ident: $t:tt) => { mod $test { #[test] fn one_tree() {} } };
    ($test:ident: $e:expr) => { mod $test { #[test] fn expression() {} } };
    ($test:ident: $a:expr, $b:expr) => { mod $test { #[test] fn two_expressions() {} } };
    ($test:ident: $($t:tt)*) => { mod $test { #[test] fn other() {} } };
}

sort!(boolean: true);
sort!(keyword: self);
sort!(underscore: _);
sort!(arrow: =>);
sort!(spaced_arrow: = >);
sort!(comparisons: a < b, c > d);
sort!(binding: let a = 1);
sort!(plus: + 1);
sort!(left_over: a b);
sort!(sum: 1 + 2);
sort!(nothing:);

macro_rules! spelled {
    ($test:ident 1 foo [> >]) => { mod $test { #[test] fn same() {} } };
    ($test:ident $($t:tt)*) => { mod $test { #[test] fn different() {} } };
}

spelled!(exact 1 foo [> >]);
spelled!(radix 0x1 foo [> >]);
spelled!(raw 1 r#foo [> >]);
spelled!(joined 1 foo [>>]);
spelled!(brackets 1 foo (> >));

macro_rules! spare_angle {
    (<$t:ty> $test:ident) => { #[test] fn $test() { let _: $t = Vec::new(); } };
}

spare_angle!(<Vec<u8>> split);
