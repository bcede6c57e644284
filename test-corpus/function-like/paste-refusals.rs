//@ deps: function-like
paste::paste! { fn [<a 1.5>]() {} } //~ gap
paste::paste! { fn [<a:lower_camel>]() {} } //~ gap
paste::paste! { fn [<a "b c">]() {} } //~ gap
paste::paste! { fn [<a env!("NO_SUCH_VARIABLE")>]() {} } //~ gap
paste::paste! { fn [<# loop>]() {} } //~ gap
