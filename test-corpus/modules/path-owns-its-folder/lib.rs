#[path = "sub/named.rs"]
mod mounted;
