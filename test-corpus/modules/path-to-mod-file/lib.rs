#[path = "one/mod.rs"]
mod first;
#[path = "two/"]
mod second {
    mod inner {
        #[path = "leaf.rs"]
        mod renamed;
    }
}
