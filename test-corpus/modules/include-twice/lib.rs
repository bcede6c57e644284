mod small {
    const SIZE: usize = 1;
    include!("suite.rs");
}
mod large {
    const SIZE: usize = 9;
    include!("suite.rs");
}
