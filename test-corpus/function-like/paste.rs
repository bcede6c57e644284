//@ deps: function-like
use paste::paste;

paste! {
    #[test] fn [<a_ FooBar:snake _ 7 "x-y">]() {}
    #[test] fn [<HTTPServer:snake>]() {}
    #[test] fn [<b_ MiXed:lower _ MiXed:upper>]() {}
    #[test] fn [<c_ __HTTP_serverName_2x:camel>]() {}
    #[test] fn [<d_ fooBar_Baz:snake:upper>]() {}
    #[test] fn [<e_ r#loop 'x' '\u{e9}' r"raw" 0x1F 2u8>]() {}
    #[test] fn [<f_ env!("CARGO_PKG_NAME"):upper>]() {}
    #[test] fn [<g_ ÉtéÀ:snake>]() {}
    #[test]
    fn not_pasted<[<'a b>]>() {
        assert_eq!([<u8>::MAX][0], [<2 55>]);
    }
}

macro_rules! typed {
    ($($t:ty => $n:expr, $p:path);*) => {
        paste::item! {
            $(
                #[doc = "Checks `" $t:upper "` with " $n r#" "raw" é"#]
                #[cfg_attr(all(), ignore = "slow " $t)]
                #[test]
                fn [<max_ $t _ $n>]() {
                    assert!($t::MAX > $n && $p::MAX > 0);
                }
            )*
        }
    };
}

typed!(u8 => 1, std::u8; i64 => 20, std::i64);
