// One sitting with a copy of examples/demo. Each step starts where the one before it ended.

import assert from "node:assert/strict";
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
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
     unit_2___m__
 Doc-tests
  src/lib.rs
   seconds`;

const SLEEPER = `#[test]
fn sleeps() {
    std::fs::write("sleeper.pid", std::process::id().to_string()).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(900));
}
`;

const GATED = `#[cfg(feature = "slow")] #[test] fn soaks() {}
#[cfg(windows)] #[test] fn drives() {}
#[test] #[ignore] fn waits() {}
`;

const TWICE = 'macro_rules! twice { ($n:literal) => { concat!($n, ".", $n) }; }';

export const STEPS: Readonly<Record<string, Step>> = {
  "the Test Explorer lists every case": async (vscode) => {
    await vscode.open("lib.rs");
    await vscode.command("Testing: Focus on Test Explorer View", vscode.row("demo"));
    await until("the tree is whole", async () => {
      assert.equal((await vscode.testTree()).join("\n"), TREE);
      return true;
    });
  },

  "a row and a hover show a case's arguments, and the gutter takes the place of lenses": async (vscode) => {
    await vscode.sees(vscode.row('reads_2m_120 (text = "2m", expected = 120)', "Not yet run"));
    await vscode.hover('("2m", 120)', '"2m"', 'text = "2m"');
    // Nothing signals that lenses have been asked for, and they are drawn late.
    await vscode.page.waitForTimeout(3_000);
    assert.equal(await vscode.source.locator(".codelens-decoration").count(), 0);
  },

  "nothing is run in an untrusted folder": async (vscode, project) => {
    configure(project, {});
    const toast = vscode.page.locator(".notification-toast", { hasText: "only in a trusted workspace" });
    await vscode.clickLens("Run reads_2m_120", toast);
    assert(!existsSync(join(project, "Cargo.lock")), "cargo has been started");
    await vscode.trustFolder();
  },

  "a lens runs its case and no other": async (vscode) => {
    await vscode.clickLens("Run reads_2m_120", vscode.row("reads_2m_120", "Passed"));
    await vscode.sees(vscode.row("reads_90s_90", "Not yet run"));
  },

  "the expansion and the Test Explorer follow unsaved text": async (vscode, project) => {
    const { expansion } = vscode;
    await vscode.command(
      "everycase: Show Expansion to the Side",
      expansion.filter({ hasText: "fn reads_2m_120" }),
    );
    await vscode.addLineAfter(lineOf(project, '#[test_case("2m"'), '#[test_case("3m", 200)]');
    await vscode.sees(expansion.filter({ hasText: "fn reads_3m_200" }));
    await vscode.sees(vscode.row("reads_3m_200", "Not yet run"));
    assert.equal(lineOf(project, "3m"), 0, "the file has been saved");
  },

  "a failure is shown on its case, and at its line": async (vscode) => {
    await vscode.clickLens("Run reads_3m_200", vscode.row("reads_3m_200", "Failed"));
    await vscode.sees(
      vscode.source.locator(".test-error-content-widget", { hasText: "Some(180) != Some(200)" }).nth(1),
    );
  },

  "a verdict stays with its case when another is put before it": async (vscode, project) => {
    await vscode.clickLens("Run case_2_fraction", vscode.row("case_2_fraction", "Passed"));
    await vscode.addLineAfter(lineOf(project, "#[case::negative"), '#[case::empty("")]');
    await vscode.sees(vscode.row("case_3_fraction", "Passed"));
    await vscode.sees(vscode.row("case_2_empty", "Not yet run"));
  },

  "a verdict is outdated once its function is edited": async (vscode, project) => {
    await vscode.addLineAfter(lineOf(project, "fn reads("), "let _edited = 1;");
    await vscode.sees(
      vscode.row("reads_2m_120", "Passed").and(vscode.page.locator('[aria-label*="outdated"]')),
    );
    await vscode.save();
  },

  "the side view follows the cursor, and steps through all macros": async (vscode, project) => {
    const { expansion } = vscode;
    await vscode.addLineAfter(lineOf(project, "#[case::fraction"), "#[case::twice(twice!(1))]");
    await vscode.sees(expansion.filter({ hasText: "mod case_4_twice" }));
    await vscode.addLineAfter(lineOf(project, "use super::seconds;"), TWICE);
    await vscode.save();
    await vscode.goTo(lineOf(project, "case::twice"));
    await vscode.sees(expansion.filter({ hasText: "twice!(1)" }));
    await vscode.command(
      "everycase: Switch Between Test Macros and All Macros",
      expansion.filter({ hasText: 'concat!(1, ".", 1)' }),
    );
    await vscode.command(
      "everycase: Show the Next Step of the Expansion",
      vscode.page.locator(".statusbar").getByText(", step 1"),
    );
    await vscode.sees(expansion.filter({ hasText: "twice!(1)" }));
  },

  "a lens debugs its case, and stops at a breakpoint": async (vscode, project) => {
    await vscode.goTo(lineOf(project, "fn reads(") + 2);
    await vscode.command("Debug: Toggle Breakpoint", vscode.source.locator(".codicon-debug-breakpoint"));
    await vscode.clickLensAfter("Run reads_2m_120", vscode.source.locator(".debug-top-stack-frame-line"));
    const variables = vscode.page.locator(".debug-variables .monaco-list-row");
    await until("the case's arguments are shown", async () => {
      const folded = variables
        .and(vscode.page.locator('[aria-expanded="false"]'))
        .filter({ hasText: "Locals" });
      if (await folded.isVisible()) await folded.click();
      await variables.filter({ hasText: /expected.*120/ }).waitFor({ timeout: 5_000 });
      return true;
    });
    await vscode.page.keyboard.press("Shift+F5");
    await vscode.command("Testing: Focus on Test Explorer View", vscode.row("demo"));
  },

  "a test behind a feature runs with it, and a doctest runs alone": async (vscode, project) => {
    appendFileSync(join(project, "Cargo.toml"), "\n[features]\nslow = []\n");
    write(project, "tests/gated.rs", GATED);
    await vscode.runRow("test gated", vscode.row("test gated", "Passed"));
    await vscode.testTree();
    // VS Code labels a row by its description, if it has one.
    await vscode.sees(vscode.row("needs --features slow", "Passed").filter({ hasText: "soaks" }));
    await vscode.sees(vscode.row("only under cfg(windows)").filter({ hasText: "drives" }));
    await vscode.sees(vscode.row("waits", "Skipped"));
    await vscode.runRow("Doc-tests", vscode.row("Doc-tests", "Passed"));
  },

  "a continuous run repeats the tests of a saved file": async (vscode, project) => {
    await vscode.command("Test: Start Continuous Run", vscode.page.getByLabel("Stop Continuous Run"));
    await vscode.addLineAfter(lineOf(project, '#[test_case("2m"'), '#[test_case("4s", 4)]');
    await vscode.save();
    await vscode.sees(vscode.row("reads_4s_4", "Passed"));
    await vscode.command("Test: Stop Continuous Run", vscode.page.getByLabel("Start Continuous Run"));
  },

  "a setting turns to nextest, and the Test Explorer runs a package": async (vscode, project) => {
    configure(project, { "everycase.runner": "nextest" });
    // Only nextest tells how long a test took.
    await vscode.runRow("demo", vscode.row("zero_in_minutes", "Passed", true));
    await vscode.sees(vscode.row("reads_3m_200", "Failed", true));
  },

  "a new file becomes a target, and cancelling ends its test": async (vscode, project) => {
    write(project, "tests/slow.rs", SLEEPER);
    await vscode.runRow("test slow", vscode.row("test slow", "Running"));
    const pid = await until("the test sleeps", () => readFileSync(join(project, "sleeper.pid"), "utf8"));
    await vscode.command(
      "Test: Cancel Test Run",
      vscode.row("test slow", "Not yet run").or(vscode.row("test slow", "Skipped")),
    );
    await until("the test has ended", () => !isRunning(pid));
  },

  "a build error is shown at its line": async (vscode, project) => {
    await vscode.addLineAfter(lineOf(project, "use super::seconds;"), "const BROKEN: u8 = missing();");
    await vscode.clickLens("Run reads_90s_90", vscode.row("reads_90s_90", "Errored"));
    await vscode.sees(vscode.source.locator(".test-error-content-widget", { hasText: "E0425" }));
  },
};

/** Counts from 1 in the saved source, and is 0 if no line holds the text. */
function lineOf(project: string, text: string): number {
  const lines = readFileSync(join(project, "src/lib.rs"), "utf8").split("\n");
  return lines.findIndex((line) => line.includes(text)) + 1;
}

/** The steps after the first few use lenses. */
function configure(project: string, settings: object): void {
  write(project, ".vscode/settings.json", JSON.stringify({ "everycase.lenses": "all", ...settings }));
}

function write(project: string, path: string, text: string): void {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}

/** A process that has ended keeps its entry until it is reaped, but not its program. */
function isRunning(pid: string): boolean {
  return existsSync(`/proc/${pid}/exe`);
}
