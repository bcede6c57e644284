#![cfg_attr(test, allow(unused), recursion_limit = "256")]
#![cfg_attr(not(test), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[test]
fn kept() {}
