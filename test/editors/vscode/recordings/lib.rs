// The crate `sample`, whose runs are recorded in this folder.

#[test]
fn passes() {
    println!("hello");
}

#[test]
fn fails() {
    println!("test passes ... FAILED\n\nfailures:\n    passes\n");
    assert_eq!(1, 2, "why");
}

#[test]
#[ignore = "slow"]
fn is_ignored() {}

#[test]
#[should_panic]
fn does_not_panic() {}

#[test]
fn returns_an_error() -> Result<(), String> {
    Err("bad".into())
}

#[test]
fn starts_a_child() {
    std::process::Command::new("printf").arg("raw").status().unwrap();
}

#[test]
#[ignore]
fn aborts() {
    std::process::abort()
}

#[cfg(feature = "broken")]
fn broken() -> u8 {
    missing("s")
}
