<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="nextest-run" tests="9" skipped="0" failures="1" errors="0" uuid="5f145d3a-7cf5-4836-84fd-3e6f3fb99630" timestamp="2026-12-24T17:45:17.394+00:00" time="0.028">
    <testsuite name="app" tests="4" skipped="0" errors="0" failures="1">
        <testcase name="tests::fails" classname="app" timestamp="2026-12-24T17:45:17.398+00:00" time="0.003">
            <failure message="thread &apos;tests::fails&apos; (21369) panicked at app/src/lib.rs:55:9" type="test failure with exit code 101">thread &apos;tests::fails&apos; (21369) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace</failure>
            <system-out>
running 1 test
running 1 test
test tests::soaks ... ok

test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.00s
test tests::fails ... FAILED

failures:

failures:
    tests::fails

test result: FAILED. 0 passed; 1 failed; 0 ignored; 0 measured; 4 filtered out; finished in 0.00s

</system-out>
            <system-err>
thread &apos;tests::fails&apos; (21369) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace
</system-err>
        </testcase>
        <testcase name="tests::noisy" classname="app" timestamp="2026-12-24T17:45:17.398+00:00" time="0.008"/>
        <testcase name="tests::panics" classname="app" timestamp="2026-12-24T17:45:17.404+00:00" time="0.004"/>
        <testcase name="tests::shared" classname="app" timestamp="2026-12-24T17:45:17.405+00:00" time="0.008"/>
    </testsuite>
    <testsuite name="app::smoke" tests="1" skipped="0" errors="0" failures="0">
        <testcase name="starts" classname="app::smoke" timestamp="2026-12-24T17:45:17.408+00:00" time="0.003"/>
    </testsuite>
    <testsuite name="app::bin/app" tests="1" skipped="0" errors="0" failures="0">
        <testcase name="tests::shared" classname="app::bin/app" timestamp="2026-12-24T17:45:17.410+00:00" time="0.004"/>
    </testsuite>
    <testsuite name="core-lib" tests="2" skipped="0" errors="0" failures="0">
        <testcase name="tests::shared" classname="core-lib" timestamp="2026-12-24T17:45:17.415+00:00" time="0.003"/>
        <testcase name="tests::r#match" classname="core-lib" timestamp="2026-12-24T17:45:17.414+00:00" time="0.009"/>
    </testsuite>
    <testsuite name="core-lib::smoke" tests="1" skipped="0" errors="0" failures="0">
        <testcase name="starts" classname="core-lib::smoke" timestamp="2026-12-24T17:45:17.418+00:00" time="0.003"/>
    </testsuite>
</testsuites>
