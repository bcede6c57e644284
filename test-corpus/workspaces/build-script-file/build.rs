use std::{env, fs, path::Path};

fn main() {
    let folder = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&folder).join("tests.rs"), "#[test] fn hidden() {}").unwrap();
}
