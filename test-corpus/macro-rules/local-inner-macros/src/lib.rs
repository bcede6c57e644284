#[allow(unused_macros)]
macro_rules! one {
    ($name:ident) => {};
}

cases::several!(first, second);
cases::sorted!(_);
