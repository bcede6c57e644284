//@ deps: rstest-0.29
mod prelude {
    pub use rstest::{self as framework, rstest as table};
    pub mod all {
        pub use rstest::*;
    }
}
mod by_glob {
    use crate::prelude::*;

    #[table]
    #[case(1)]
    fn renamed(#[case] n: u8) {}

    #[framework::rstest]
    #[case(1)]
    fn by_crate_alias(#[case] n: u8) {}
}
#[prelude::all::rstest]
#[case(1)]
fn by_path_through_glob(#[case] n: u8) {}

extern crate rstest as other;
mod by_extern_crate {
    #[other::rstest]
    #[case(1)]
    fn renamed(#[case] n: u8) {}
}
