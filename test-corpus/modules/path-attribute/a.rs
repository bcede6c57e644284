#[path = "x.rs"]
mod beside;
mod i {
    #[path = "x.rs"]
    mod within;
}
#[path = "dir"]
mod outer {
    mod f;
}
mod inner {
    #![path = "dir"]
    mod f;
}
