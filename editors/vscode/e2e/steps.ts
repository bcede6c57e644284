// One sitting with a copy of examples/demo. Each step starts where the one before it ended.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { until } from "./until.js";
import type { Workbench } from "./workbench.js";

type Step = (vscode: Workbench, project: string) => Promise<void>;

const TREE = `demo
 lib demo
  tests
   reads
    reads_90s_90
    reads_2m_120
   refuses
    case_count_is_correct
    case_0
    case_1
   zero
    zero_in_seconds
    zero_in_minutes
   needs_a_whole_number
    case_1_negative
     unit_1___s__
     unit_2___m__
    case_2_fraction
     unit_1___s__
     unit_2___m__`;

const SLEEPER = `#[test]
fn sleeps() {
    std::fs::write("sleeper.pid", std::process::id().to_string()).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(900));
}
`;

export const STEPS: Readonly<Record<string, Step>> = {
  "the Test Explorer lists every case": async (vscode) => {
    await vscode.open("lib.rs");
    await vscode.command("Testing: Focus on Test Explorer View", vscode.row("demo ("));
    await until("the tree is whole", async () => {
      assert.equal((await vscode.testTree()).join("\n"), TREE);
      return true;
    });
  },

  "a hover shows the code of its case": async (vscode) => {
    await vscode.hover('("2m", 120)', '"2m"', "let expected: u64 = 120;");
  },

  "nothing is run in an untrusted folder": async (vscode, project) => {
    const toast = vscode.page.locator(".notification-toast", { hasText: "only in a trusted workspace" });
    await vscode.clickLens("Run reads_2m_120", toast);
    assert(!existsSync(join(project, "Cargo.lock")), "cargo has been started");
    await vscode.trustFolder();
  },

  "a lens runs its case and no other": async (vscode) => {
    await vscode.clickLens("Run reads_2m_120", vscode.row("reads_2m_120 (Passed)"));
    await vscode.sees(vscode.row("reads_90s_90 (Not yet run)"));
  },

  "the expansion and the Test Explorer follow unsaved text": async (vscode, project) => {
    const { expansion } = vscode;
    await vscode.command(
      "everycase: Show Expansion to the Side",
      expansion.filter({ hasText: "fn reads_2m_120" }),
    );
    await vscode.addLineAfter(lineOf(project, '#[test_case("2m"'), '#[test_case("3m", 200)]');
    await vscode.sees(expansion.filter({ hasText: "fn reads_3m_200" }));
    await vscode.sees(vscode.row("reads_3m_200 (Not yet run)"));
    assert.equal(lineOf(project, "3m"), 0, "the file has been saved");
  },

  "a failure is shown at its line": async (vscode) => {
    await vscode.clickLens("Run reads_3m_200", vscode.row("reads_3m_200 (Failed)"));
    await vscode.sees(vscode.source.locator(".test-error-content-widget", { hasText: "left == right" }));
  },

  "a setting turns to nextest, and the Test Explorer runs a package": async (vscode, project) => {
    write(project, ".vscode/settings.json", '{ "everycase.runner": "nextest" }');
    // Only nextest tells how long a test took.
    await vscode.runRow("demo", vscode.row("zero_in_minutes (Passed), in "));
    await vscode.sees(vscode.row("reads_3m_200 (Failed), in "));
  },

  "a new file becomes a target, and cancelling ends its test": async (vscode, project) => {
    write(project, "tests/slow.rs", SLEEPER);
    await vscode.runRow("test slow", vscode.row("test slow (Running)"));
    const pid = await until("the test sleeps", () => readFileSync(join(project, "sleeper.pid"), "utf8"));
    await vscode.command(
      "Test: Cancel Test Run",
      vscode.row("test slow (Not yet run)").or(vscode.row("test slow (Skipped)")),
    );
    await until("the test has ended", () => !isRunning(pid));
  },

  "a build error is shown at its line": async (vscode, project) => {
    await vscode.addLineAfter(lineOf(project, "use super::seconds;"), "const BROKEN: u8 = missing();");
    await vscode.clickLens("Run reads_90s_90", vscode.row("reads_90s_90 (Errored)"));
    await vscode.sees(vscode.source.locator(".test-error-content-widget", { hasText: "E0425" }));
  },
};

/** Counts from 1 in the saved source, and is 0 if no line holds the text. */
function lineOf(project: string, text: string): number {
  const lines = readFileSync(join(project, "src/lib.rs"), "utf8").split("\n");
  return lines.findIndex((line) => line.includes(text)) + 1;
}

function write(project: string, path: string, text: string): void {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}

/** A process that has ended keeps its entry until it is reaped, but not its program. */
function isRunning(pid: string): boolean {
  return existsSync(`/proc/${pid}/exe`);
}
