//@ deps: test-log-0.2.21-trace
#[test_log::test]
#[test_log(level = "debug")] //~ gap
fn unknown_key() {}

#[test_log::test]
#[test_log(default_log_filter = 1)] //~ gap
fn no_string() {}
