//@ deps: rstest-0.17
#[rstest::rstest]
fn reads(#[files("*.rs")] _path: std::path::PathBuf) {}
