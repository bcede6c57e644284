//@ deps: rstest-0.19 rstest-0.26
mod tests {
    use rstest::rstest;
    use rstest_reuse::{apply, template};

    #[template]
    #[rstest]
    fn small(#[values(1)] n: u8) {}

    #[apply(small)]
    fn f(_n: u8) {}
}
