//@ deps: function-like
quickcheck::quickcheck! { fn no_output(a: u8) {} } //~ gap
quickcheck::quickcheck! { fn last_comma(a: u8,) -> bool { true } } //~ gap
quickcheck::quickcheck! { fn pattern(mut a: u8) -> bool { true } } //~ gap
