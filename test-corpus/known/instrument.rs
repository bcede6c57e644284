//@ deps: known-attributes
//@ names-only: the attribute stays as it is written
#[tracing::instrument(skip_all)]
#[test]
fn above() {}

#[tokio::test]
#[tracing::instrument]
async fn below() {}

#[cfg(test)]
#[tracing::instrument]
fn helper(n: u8) {}
