#[test]
#[ignore("slow")]
fn list_form() {}
