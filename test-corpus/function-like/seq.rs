//@ deps: function-like
use seq_macro::seq;

seq!(N in 008..011 { #[test] fn padded~N() { assert!(N > 7); } });
seq!(N in 0x09..=0x0B { #[test] fn upper~N() { let _ = N; } });
seq!(N in 0x9..=0xb { #[test] fn lower~N() {} });
seq!(N in 0b01u8..0b11 { #[test] fn binary~N() { let _ = N; } });
seq!(N in 'x'..='z' { #[test] fn letter~N() { let _ = N; } });
seq!(N in b'a'..b'c' { #[test] fn byte~N() { let _ = N; } });
seq!(N in 3..1 { #[test] fn never~N() {} });
seq!(N in 0..2 {
    mod section {
        #[test] fn once() { let _ = [#(N,)*]; }
        #(#[test] fn each~N() {})*
    }
});
seq!(A in 0..2 { mod outer~A { seq_macro::seq!(B in 0..=A { #[test] fn inner~B() {} }); } });
seq!(N in 01..03 { paste::paste! { #[test] fn [<pasted_ N _end>]() {} } });

macro_rules! up_to {
    ($name:ident, $end:expr) => { seq!(N in 0..$end { #[test] fn $name~N() {} }); };
}

up_to!(captured, 2);
