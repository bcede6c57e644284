mod absent {
    #[path = "../x.rs"]
    mod x;
}
