//@ env: RUSTC_BOOTSTRAP=1
//@ run: --lib -- -Zunstable-options --exclude-should-panic
#[test]
#[should_panic]
fn bare() {}
#[test]
#[should_panic(expected = "boom")]
fn expected() {}
#[test]
fn inner() {
    #![should_panic]
}
#[test]
#[cfg_attr(any(), should_panic)]
fn not_today() {}
#[test]
fn calm() {}
