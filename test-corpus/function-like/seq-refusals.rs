//@ deps: function-like
seq_macro::seq!(N in 0..0x2 {}); //~ gap
seq_macro::seq!(N in 'a'..2 {}); //~ gap
seq_macro::seq!(N in 0..COUNT {}); //~ gap
seq_macro::seq!(N in 0..1 { #[test] fn a~N~_z() {} }); //~ gap
