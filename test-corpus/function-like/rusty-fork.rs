//@ deps: function-like
mod imported {
    use rusty_fork::rusty_fork_test;

    rusty_fork_test! {
        #[test] fn forked() {}
        #[test] #[ignore] fn slow() {}
        fn no_test() {}
    }
}

rusty_fork::rusty_fork_test! {
    #![rusty_fork(timeout_ms = 60000)]
    #[test] fn by_path() {}
}
