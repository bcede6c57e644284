//@ deps: rstest-0.29 rstest-0.25 rstest-0.24
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn contents(
    #[files("d/*")] #[mode = str] text: &str,
    #[files("d/*")] #[mode = bytes] bytes: &[u8],
    #[files("d/*")] #[mode = path] path: PathBuf,
) {
    assert!(text.as_bytes() == bytes && path.is_absolute());
}
