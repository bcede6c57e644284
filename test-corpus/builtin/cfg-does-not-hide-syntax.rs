#[cfg(any())]
mod removed {
    struct Broken { field u8 }
}
