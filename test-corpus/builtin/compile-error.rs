#[cfg(any())]
compile_error!("not reached");
#[cfg(test)]
compile_error!("no tests here");
#[test]
fn lost() {}
