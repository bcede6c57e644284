#![warn(ill_formed_attribute_input)]

#[test]
#[ignore("slow")]
fn list_form() {}
