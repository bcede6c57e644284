//@ deps: crossroads-0.1
#[crossroads::crossroads]
pub(crate) const unsafe fn pick<'a, T: Copy, const N: usize>(items: &'a [T; N]) -> T
where
    T: 'a,
{
    match fork!() { first => items[0], last => items[N - 1] }
}

#[crossroads::crossroads]
#[test]
fn parses() -> Result<(), std::num::ParseIntError> {
    match fork!() { good => "1", bad => "x" }.parse::<u8>()?;
    assert_eq!(unsafe { pick_last(&[1, 2]) }, 2);
    Ok(())
}
