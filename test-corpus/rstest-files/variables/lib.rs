//@ deps: rstest-0.29 rstest-0.23 rstest-0.22
//@ env: FOLDER=d
//@ env: EMPTY=
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn replaced(
    #[files("$FOLDER/${CARGO_PKG_NAME}.txt")]
    #[files("${EMPTY:-d}/${UNSET_HERE:-a}$EMPTY.txt")]
    #[files("d/$X.txt")]
    _p: PathBuf,
) {
}
