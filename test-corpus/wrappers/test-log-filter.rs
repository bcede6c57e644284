//@ deps: test-log-0.2.16 test-log-0.2.15-trace test-log-0.2.21-trace
#[test_log::test]
#[test_log(default_log_filter = "debug")]
fn verbose() {}
