#[test]
mod tests {}
