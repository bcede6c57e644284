mod a;
mod folder;
mod inline {
    mod below;
}
