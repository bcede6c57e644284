//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

struct Opaque;

#[rstest]
#[trace]
#[case(1)]
#[case(2)]
fn first_only(#[case] n: u8, #[notrace] #[values(Opaque)] _hidden: Opaque) {
    assert!(n > 0);
}

#[rstest]
#[trace]
fn nothing_to_print() {}
