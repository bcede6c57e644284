#!/bin/sh
#[test]
fn found() {}
