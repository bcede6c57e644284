<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="nextest-run" tests="9" skipped="0" failures="1" errors="0" uuid="8f6eb5d3-4955-4cc0-b50d-f9c832be493b" timestamp="2026-12-24T17:45:17.543+00:00" time="0.050">
    <testsuite name="app" tests="4" skipped="0" errors="0" failures="1">
        <testcase name="tests::noisy" classname="app" timestamp="2026-12-24T17:45:17.543+00:00" time="0.005"/>
        <testcase name="tests::panics" classname="app" timestamp="2026-12-24T17:45:17.549+00:00" time="0.005"/>
        <testcase name="tests::shared" classname="app" timestamp="2026-12-24T17:45:17.554+00:00" time="0.008"/>
        <testcase name="tests::fails" classname="app" timestamp="2026-12-24T17:45:17.543+00:00" time="0.006">
            <failure message="thread &apos;tests::fails&apos; (21427) panicked at app/src/lib.rs:55:9" type="test failure with exit code 101">thread &apos;tests::fails&apos; (21427) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace</failure>
            <rerunFailure timestamp="2026-12-24T17:45:17.552+00:00" time="0.010" message="thread &apos;tests::fails&apos; (21434) panicked at app/src/lib.rs:55:9" type="test failure with exit code 101">thread &apos;tests::fails&apos; (21434) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace
                <system-out>
running 1 test
running 1 test
test tests::soaks ... ok

test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.00s
test tests::fails ... FAILED

failures:

failures:
    tests::fails

test result: FAILED. 0 passed; 1 failed; 0 ignored; 0 measured; 4 filtered out; finished in 0.01s

</system-out>
                <system-err>
thread &apos;tests::fails&apos; (21434) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace
</system-err>
            </rerunFailure>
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
thread &apos;tests::fails&apos; (21427) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace
</system-err>
        </testcase>
    </testsuite>
    <testsuite name="app::bin/app" tests="1" skipped="0" errors="0" failures="0">
        <testcase name="tests::shared" classname="app::bin/app" timestamp="2026-12-24T17:45:17.563+00:00" time="0.009"/>
    </testsuite>
    <testsuite name="app::smoke" tests="1" skipped="0" errors="0" failures="0">
        <testcase name="starts" classname="app::smoke" timestamp="2026-12-24T17:45:17.565+00:00" time="0.008"/>
    </testsuite>
    <testsuite name="core-lib" tests="2" skipped="0" errors="0" failures="0">
        <testcase name="tests::r#match" classname="core-lib" timestamp="2026-12-24T17:45:17.571+00:00" time="0.010"/>
        <testcase name="tests::shared" classname="core-lib" timestamp="2026-12-24T17:45:17.574+00:00" time="0.009"/>
    </testsuite>
    <testsuite name="core-lib::smoke" tests="1" skipped="0" errors="0" failures="0">
        <testcase name="starts" classname="core-lib::smoke" timestamp="2026-12-24T17:45:17.582+00:00" time="0.011"/>
    </testsuite>
</testsuites>
