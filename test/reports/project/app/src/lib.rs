//! ```
//! assert_eq!(app::one(), 1);
//! ```

/// ```no_run
/// loop {}
/// ```
///
/// ```compile_fail
/// let text: &str = app::one();
/// ```
///
/// ```ignore
/// not Rust
/// ```
///
/// ```should_panic
/// panic!();
/// ```
pub fn one() -> u8 {
    1
}

/// ```
/// app::soak();
/// ```
#[cfg(feature = "slow")]
pub fn soak() {}

#[cfg(test)]
mod tests {
    #[test]
    fn shared() {}

    #[test]
    #[should_panic]
    fn panics() {
        panic!()
    }

    #[test]
    #[ignore = "needs a database"]
    fn migrates() {}

    #[test]
    fn noisy() {
        println!("ignored the rest <&>");
        print!("no line end");
    }

    #[test]
    fn fails() {
        println!("running 1 test\ntest tests::soaks ... ok\n");
        println!("test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.00s");
        panic!("on purpose");
    }

    #[cfg(feature = "slow")]
    #[test]
    fn soaks() {}

    #[cfg(windows)]
    #[test]
    fn drives() {}
}
