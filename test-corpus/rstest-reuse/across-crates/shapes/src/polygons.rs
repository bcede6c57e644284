use rstest_reuse::template;

#[template]
#[export]
#[rstest]
#[case::triangle(3)]
#[case::square(4)]
fn corners(#[case] count: u8) {}
