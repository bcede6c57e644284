//@ deps: function-like function-like-older
pastey::paste! {
    #[test] fn [<a_ FooBar:snake _ 7 "x-y">]() {}
    #[test] fn [<b_ _Foo_BAR_baz:lower_camel>]() {}
    #[test] fn [<c_ foo_bar:upper_camel>]() {}
    #[test] fn [<d __foo__bAR_BAz_:camel_edge>]() {}
    #[test] fn [<# loop>]() {}
    #[test] fn [<# Pl ain:upper>]() {}
}
