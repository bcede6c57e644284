#[path = concat!("x", ".rs")]
mod x;
