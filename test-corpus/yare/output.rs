//@ deps: declarative declarative-older
#[yare::parameterized(ok = { Ok(()) }, err = { Err(1) })]
fn r#returns(result: Result<(), u8>) -> Result<(), u8> {
    result
}
