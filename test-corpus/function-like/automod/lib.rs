//@ deps: function-like
mod cases {
    automod::dir!(pub "cases");
}
