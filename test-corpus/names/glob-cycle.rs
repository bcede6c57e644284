mod a {
    pub(crate) use crate::b::*;
    make!(in_a);
}
mod b {
    pub(crate) use crate::a::*;
    pub(crate) use crate::c::*;
    make!(in_b);
}
mod c {
    macro_rules! make { ($name:ident) => { #[test] fn $name() {} }; }
    pub(crate) use make;
}
