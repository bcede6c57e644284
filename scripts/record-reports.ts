// Records test/reports/samples: what the real cargo and nextest print when they run test/reports/project.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";

const SAMPLES = "test/reports/samples";
const CARGO = "cargo test --workspace --no-fail-fast";
const NEXTEST = "cargo nextest run --workspace --no-fail-fast";
const JSON_EVENTS = "-Zunstable-options --format json";

/** Each command's standard output is the sample. */
const COMMANDS: Readonly<Record<string, string>> = {
  "cargo.log": `${CARGO} 2>&1`,
  "cargo-color.log": `${CARGO} --color always -- --color always 2>&1`,
  "cargo-verbose.log": `${CARGO} --verbose 2>&1`,
  "cargo-nocapture.log": `${CARGO} -- --nocapture --test-threads 1 2>&1`,
  "cargo-show-output.log": `${CARGO} -- --show-output 2>&1`,
  "cargo-stdout.log": CARGO,
  "cargo-quiet.log": `${CARGO} --quiet 2>&1`,
  "cargo-list.log": `${CARGO} -- --list 2>&1`,
  "cargo-ignored.log": "cargo test -p app --lib -- --ignored 2>&1",
  "libtest.json": `RUSTC_BOOTSTRAP=1 ${CARGO} -- ${JSON_EVENTS}`,
  "libtest-json.log": `RUSTC_BOOTSTRAP=1 ${CARGO} -- ${JSON_EVENTS} 2>&1`,
  "libtest-junit.xml": `RUSTC_BOOTSTRAP=1 ${CARGO} --tests -- -Zunstable-options --format junit`,
  "nextest.log": `${NEXTEST} 2>&1`,
  "nextest.xml": "cat target/nextest/default/junit.xml",
  "nextest-color.log": `${NEXTEST} --color always --status-level all --retries 1 2>&1`,
  "nextest-retries.xml": "cat target/nextest/default/junit.xml",
  "nextest-nocapture.log": `${NEXTEST} --no-capture 2>&1`,
  "nextest-failures-only.log": `${NEXTEST} --status-level fail 2>&1`,
  "nextest-cancelled.log": "cargo nextest run --workspace -j1 2>&1",
  "nextest-cancelled.xml": "cat target/nextest/default/junit.xml",
  "nextest.json": `NEXTEST_EXPERIMENTAL_LIBTEST_JSON=1 ${NEXTEST} --message-format libtest-json`,
  "nextest-plus.json": `NEXTEST_EXPERIMENTAL_LIBTEST_JSON=1 ${NEXTEST} --message-format libtest-json-plus`,
  "cargo-slow.log": "cargo test -p app --no-fail-fast --features slow 2>&1",
  "cargo-crash.log": "cargo test -p app --features crash --test crash -- --test-threads 1 2>&1",
};

const folder = realpathSync(mkdtempSync(join(tmpdir(), "everycase-")));
try {
  cpSync("test/reports/project", folder, { recursive: true });
  mkdirSync(SAMPLES, { recursive: true });
  for (const [name, command] of Object.entries(COMMANDS)) {
    const env = { ...process.env, CARGO_TARGET_DIR: undefined, RUST_BACKTRACE: "0", TERM: "xterm" };
    const { stdout } = spawnSync("sh", ["-c", command], { cwd: folder, env, encoding: "utf8" });
    if (stdout === "") throw new Error(`\`${command}\` printed nothing`);
    writeFileSync(join(SAMPLES, name), stdout.replaceAll(folder, "/ci/demo").replaceAll(homedir(), "/ci"));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
