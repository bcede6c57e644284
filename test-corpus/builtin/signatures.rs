use std::process::ExitCode;

#[test]
pub fn public() {}
#[test]
pub(crate) fn restricted() -> () {}
#[test]
fn result() -> Result<(), String> {
    Err("fails".into())
}
#[test]
fn exit_code() -> ExitCode {
    ExitCode::SUCCESS
}
#[test]
const fn constant() {}
#[test]
extern "C" fn foreign_abi() {}
#[test]
fn with_lifetime<'a>() {}
#[test]
fn with_where() where u8: Copy {}
#[test]
fn opaque() -> impl std::process::Termination {}
# [ test ] /* spaced */ fn spaced ( ) { }
#[r#test]
fn raw_attribute() {}
