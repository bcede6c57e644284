<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="nextest-run" tests="1" skipped="0" failures="1" errors="0" uuid="4f2380ed-2749-4c37-96d8-4fbb62873931" timestamp="2026-12-24T17:45:18.015+00:00" time="0.009">
    <testsuite name="app" tests="1" skipped="0" errors="0" failures="1">
        <testcase name="tests::fails" classname="app" timestamp="2026-12-24T17:45:18.017+00:00" time="0.007">
            <failure message="thread &apos;tests::fails&apos; (21605) panicked at app/src/lib.rs:55:9" type="test failure with exit code 101">thread &apos;tests::fails&apos; (21605) panicked at app/src/lib.rs:55:9:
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
thread &apos;tests::fails&apos; (21605) panicked at app/src/lib.rs:55:9:
on purpose
note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace
</system-err>
        </testcase>
    </testsuite>
</testsuites>
