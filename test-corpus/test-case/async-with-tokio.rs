//@ deps: known-attributes
use test_case::test_case;

#[test_case(1 => 1)]
#[tokio::test]
#[test_case(2 => ignore 2)]
async fn below(n: u8) -> u8 {
    n
}

#[tokio::test]
#[test_case(3)]
async fn above(_: u8) {}
