//@ edition: 2015 2018 2021 2024
#[test]
fn r#if() {}
#[test]
fn r#mod() {}
#[test]
fn r#box() {}
#[test]
fn r#abstract() {}
#[test]
fn r#async() {}
#[test]
fn r#await() {}
#[test]
fn r#dyn() {}
#[test]
fn r#try() {}
#[test]
fn r#gen() {}
#[test]
fn r#foo() {}
#[test]
fn r#union() {}
#[test]
fn r#auto() {}
#[test]
fn r#raw() {}
#[test]
fn r#safe() {}
#[test]
fn r#macro_rules() {}
#[test]
fn r#true() {}
#[test]
fn r#yield() {}
mod r#async {
    mod r#plain {
        #[test]
        fn r#gen() {}
    }
}
