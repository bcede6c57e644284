macro_rules! one {
    ($kind:ident, $test:ident: $($input:tt)*) => {
        mod $test {
            macro_rules! take {
                ($taken:$kind) => {
                    #[test]
                    fn taken() {}
                };
            }
            take!($($input)*);
        }
    };
}

one!(expr, struct_literal: a {});
one!(expr, block_operand: {1} + 1);
one!(expr, assignment: a = b);
one!(expr, index: a [b]);
one!(expr, attributed: #[a] 1);
one!(expr, turbofish: f::<a, b>());
one!(expr, closure: |a, b| a + b);
one!(expr, labelled: 'a: loop { break 'a 1 });
one!(expr, if_let: if let Some(a) = b { 1 } else { 2 });
one!(expr, qualified: <Vec<u8> as Default>::default().0.1);
one!(ident, keyword: while);
one!(ident, boolean: true);
one!(lifetime, anonymous: '_);
one!(literal, negative: -1);
one!(literal, negative_string: -"a");
one!(ty, bounds: A + B);
one!(ty, sugar: a(b) -> c);
one!(ty, type_macro: a!());
one!(ty, never: !);
one!(ty, pointer: for<'a> unsafe extern "C" fn(&'a u8, ...) -> [u8; 2]);
one!(path, generic: a<b>::c);
one!(path, function_trait: Fn(u8) -> u8);
one!(pat, alternatives: | A | B(.., 1..=2) | C { d: ref mut e @ _, .. });
one!(pat_param, slice: &[a, rest @ ..]);
one!(meta, value: a = 1 + 2);
one!(meta, brackets: a::b[x y]);
one!(meta, unsafe_attribute: unsafe(a));
one!(stmt, let_else: let A(a): B = c else { return });
one!(stmt, item_statement: struct A;);
one!(item, call: a!(););
one!(item, bodiless: fn f(););
one!(item, constant: const A: B = C {};);
one!(item, implementation: unsafe impl<T: ?Sized> !A for B<T> where T: C {});
one!(block, statements: { let a = 1; a });
one!(vis, scoped: pub(in a::b));
one!(tt, joined: >>=);
