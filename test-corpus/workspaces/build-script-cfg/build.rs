fn main() {
    if std::env::var_os("OUT_DIR").is_some() {
        println!("cargo::rustc-cfg=has_fast_path");
    }
}
