#[test = "x"]
fn name_value() {}
