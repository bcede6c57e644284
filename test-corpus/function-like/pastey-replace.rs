//@ deps: function-like
macro_rules! renamed {
    ($name:ident, $to:literal) => {
        pastey::paste! {
            #[test] fn [<$name:replace("an", $to):upper>]() {}
            #[test] fn [<$name:replace(a, 4)>]() {}
            #[test] fn [<$name:replace('b', "")>]() {}
        }
    };
}

renamed!(banana, "o");
