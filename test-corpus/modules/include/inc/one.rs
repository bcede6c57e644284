mod n;
mod nested {
    include! { "two.rs" }
}
#[test]
fn in_one() {}
