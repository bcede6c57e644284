//@ deps: rstest-0.29
//@ unseen: the future is used as its output, which is a type error
use rstest::*;

#[fixture]
async fn reply() -> Result<String, ()> {
    Ok("pong".into())
}

#[rstest]
#[tokio::test]
async fn answers(#[future] reply: String) {
    assert!(!reply.is_empty());
}
