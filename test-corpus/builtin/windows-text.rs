#!/usr/bin/env run-cargo-script
/// Lines end in CRLF.
#[test]
#[ignore = "two
lines"]
fn first() {}

mod inner {
	#[test] fn second() {}
}
