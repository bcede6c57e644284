#!/usr/bin/env rust #[test] fn lost() {}
#[test]
fn found() {}
