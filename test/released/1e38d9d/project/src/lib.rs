/// ```
/// assert_eq!(released::two(), 2);
/// ```
pub fn two() -> u8 {
    2
}

#[cfg(test)]
mod tests {
    my_macros::schema!(users);

    #[my_macros::db_test]
    fn stores() { store(1) }

    #[my_macros::traced]
    #[test]
    #[ignore]
    fn traced() { trace(2) }

    #[my_macros::table]
    #[case(1)]
    fn tabled(#[case] n: u8) { table(n) }

    #[rstest::rstest]
    #[case::low(1)]
    #[case(2)]
    fn grid(#[case] n: u8, #[values("s", "m")] unit: &str) { grid(n, unit) }

    #[test_case::test_case(1 => 2 ; "doubles")]
    fn named(n: u8) -> u8 { n * 2 }

    #[crossroads::crossroads]
    #[test]
    fn forks() {
        match fork!() {
            left => go(1),
            right => go(2),
        }
    }

    macro_rules! cases {
        ($($name:ident: $value:expr,)*) => { $(#[test] fn $name() { let kept = $value; check(kept) })* };
    }
    cases! { one: 1 + 1, other: "text", }

    #[test]
    #[test]
    fn twice() { again() }

    fn test_forgotten() { assert!(true) }
}
