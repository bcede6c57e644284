trait Checks {
    #[test] fn provided() {}
}
