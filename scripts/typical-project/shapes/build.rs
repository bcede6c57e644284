fn main() {
    println!("cargo:rustc-cfg=fast_math");
}
