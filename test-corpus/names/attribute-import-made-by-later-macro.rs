//@ deps: rstest-0.29
#[rstest]
#[case(1)]
fn found(#[case] n: u8) {}

macro_rules! import { () => { use rstest::rstest; }; }
import!();
