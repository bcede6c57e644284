mod child;
mod inline {
    mod leaf;
}
#[path = "../up.rs"]
mod up;
