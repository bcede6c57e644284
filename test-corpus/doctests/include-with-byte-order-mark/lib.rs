//@ run: --doc
#![doc = include_str!("guide.md")]
