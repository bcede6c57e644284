macro_rules! forward {
    ($test:ident: $from:ident => $to:ident, $($input:tt)*) => {
        mod $test {
            macro_rules! second {
                ($x:$to) => { #[test] fn matches() {} };
                ($x:tt) => { #[test] fn does_not() {} };
            }
            macro_rules! first {
                ($x:$from,) => { second!($x); };
            }
            first!($($input)*,);
        }
    };
}

forward!(expr_stmt: expr => stmt, a + b);
forward!(expr_literal: expr => literal, -5);
forward!(sum_literal: expr => literal, 1 + 2);
forward!(expr_pat: expr => pat, 5);
forward!(expr_ty: expr => ty, a);
forward!(expr_ident: expr => ident, a);
forward!(literal_expr: literal => expr, 5);
forward!(literal_ty: literal => ty, 5);
forward!(path_expr: path => expr, a::b);
forward!(path_ty: path => ty, a<b>);
forward!(path_pat: path => pat, a::b);
forward!(path_meta: path => meta, a::b);
forward!(ty_path: ty => path, a);
forward!(ty_meta: ty => meta, a);
forward!(ty_expr: ty => expr, a);
forward!(block_expr: block => expr, { 1 });
forward!(item_stmt: item => stmt, fn f() {});
forward!(item_expr: item => expr, fn f() {});
forward!(ident_ident: ident => ident, a);
forward!(tt_literal: tt => literal, 1);
forward!(empty_vis: vis => ident,);

macro_rules! double {
    ($test:ident, $e:expr, $expected:literal) => {
        #[test]
        fn $test() {
            assert_eq!($e * 2, $expected);
        }
    };
}

double!(keeps_precedence, 1 + 2, 6);
