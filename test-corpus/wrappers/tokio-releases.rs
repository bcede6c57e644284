//@ deps: tokio-1.26 tokio-1.27 tokio-1.28 tokio-1.37 tokio-1.38 tokio-1.41 tokio-1.47 tokio-1.49 tokio-1.50 tokio-1.54
#[tokio::test]
async fn plain() {
    async {}.await;
}

#[ignore]
#[tokio::test(flavor = "current_thread")]
#[allow(unused_variables)]
pub async fn with_a_result() -> Result<(), std::fmt::Error> {
    #![allow(unused_mut)]
    let mut unused = 1;
    Ok(())
}

#[tokio::main(flavor = "current_thread")]
async fn doubled<T: Into<u8>>(n: T) -> u8 {
    n.into() * 2
}

#[tokio::main(flavor = "current_thread")]
#[test]
async fn main_then_test() {
    async {}.await;
}
