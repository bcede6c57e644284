//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case(async { &mut [][..] }, async { &(1, 2) })]
#[tokio::test]
async fn lifetimes<'a>(#[future] #[case] _list: &'a mut [u8], #[future] #[case] r#ref: &(u8, u8)) {
    assert_eq!(r#ref.await.0, 1);
}
