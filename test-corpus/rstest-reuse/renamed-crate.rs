//@ deps: rstest-renamed
use my_cases::rstest;
use reuse::{apply, template};

#[template]
#[rstest]
fn small(#[values(1)] n: u8) {}

#[apply(small)]
fn f(_n: u8) {}
