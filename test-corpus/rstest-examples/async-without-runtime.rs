//@ deps: rstest-0.29
use rstest::*;

#[fixture]
async fn reply() -> Result<String, ()> {
    Ok("pong".into())
}

#[rstest]
async fn answers(#[future] reply: String) { //~ gap
    assert!(!reply.is_empty());
}

#[rstest]
#[case(1, 2, 3)]
#[case(5, 5, 10)]
async fn adds(#[case] a: i32, #[case] b: i32, #[case] expected: i32) { //~ gap
    assert_eq!(async { a + b }.await, expected);
}
