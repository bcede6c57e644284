//@ deps: rstest-0.29 rstest-0.19
use rstest::*;
use rstest_reuse::{self, *};

#[apply(templates::small)]
fn before_the_definition(_n: u8) {}

mod templates {
    #[rstest_reuse::template]
    #[rstest]
    fn small(#[values(1, 2)] n: u8) {}
}

mod renamed {
    use crate::templates::small as tiny;
    use rstest::rstest;

    #[rstest_reuse::apply(tiny)]
    fn imported(_n: u8) {}
}

mod globbed {
    use super::{templates::*, *};

    #[apply(small)]
    fn found(_n: u8) {}
}
