#[test]
#[should_panic]
fn returns() -> Result<(), String> {
    Ok(())
}
