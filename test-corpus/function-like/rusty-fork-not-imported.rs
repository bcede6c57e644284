//@ deps: function-like
rusty_fork::rusty_fork_test! {
    #[test] fn by_path() {}
}
