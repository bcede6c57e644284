#[test]
#[ignore]
fn below() {}
#[ignore]
#[test]
fn above() {}
#[test]
#[ignore = "takes a \"long\" time"]
fn with_reason() {}
#[test]
#[ignore = r#"raw"#]
fn with_raw_reason() {}
#[test]
#[ignore = concat!("two ", "parts")]
fn with_computed_reason() {}
#[test]
fn inner() {
    #![ignore]
}
#[test]
#[ignore]
#[ignore = "again"]
fn twice() {}
#[test]
#[cfg_attr(all(), ignore)]
fn by_true_condition() {}
#[test]
#[cfg_attr(any(), ignore = "never")]
fn by_false_condition() {}
#[test]
fn by_inner_condition() {
    #![cfg_attr(test, ignore)]
}
#[test]
#[r#ignore]
fn raw_name() {}
#[test]
fn runs() {}
