#![allow(non_snake_case, uncommon_codepoints, mixed_script_confusables, confusable_idents)]

#[test]
fn 𠀀() {}
#[test]
fn ｚ() {}
#[test]
fn 日本() {}
#[test]
fn été() {}
#[test]
fn zebra() {}
#[test]
fn Ω() {}
mod größe {
    #[test]
    fn maß() {}
}
