// Tries `--build` with the real cargo, through the built command line. Each step starts where the last one ended.

import assert from "node:assert/strict";
import { execFileSync, type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Gap, Listing } from "../../src/api/types.js";
import { writeFiles } from "../package/workbench.js";
import { FILES, LIBRARY, MACROS } from "./packages.js";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "everycase-build-check-")));
const cwd = join(scratch, "app");
const ALL = ["attribute", "behind_a_script", "case_one", "case_two", "config_is_checked", "generated"];

function everycase(args: readonly string[], more: NodeJS.ProcessEnv = {}): SpawnSyncReturns<string> {
  const env = { ...process.env, EVERYCASE_CACHE: join(scratch, "cache"), ...more };
  return spawnSync(process.execPath, [resolve("dist/everycase.cjs"), ...args], {
    cwd,
    env,
    encoding: "utf8",
  });
}

function listed(flags: readonly string[], env?: NodeJS.ProcessEnv): { names: string[]; gaps: Gap[] } {
  const { stdout, stderr, status } = everycase(["list", "--message-format=json", ...flags], env);
  assert.equal(status, 0, stderr);
  const { targets }: Listing = JSON.parse(stdout);
  return {
    names: targets.flatMap(({ tests }) => tests.map(({ name }) => name)),
    gaps: targets.flatMap(({ gaps }) => gaps),
  };
}

const STEPS: Readonly<Record<string, () => void>> = {
  "without the flag, each place is a gap that names it": () => {
    const { gaps } = listed(["--lib"]);
    assert.deepEqual(
      gaps.map(({ line }) => line),
      [1, 6, 9, 11, 15],
    );
    for (const { remedy } of gaps) assert.match(remedy, /^[^.,]*--build/);
  },

  "no cargo on the PATH is an error": () => {
    const { status, stderr } = everycase(["list", "--build"], {
      PATH: scratch,
      CARGO: undefined,
      CARGO_HOME: scratch,
    });
    assert.equal(status, 2);
    assert.match(stderr, /^error: .*cargo/m);
  },

  "macros and the script are run, and nothing is written into the project": () => {
    const before = readdirSync(cwd, { recursive: true });
    assert.deepEqual(listed(["--lib", "--build"]), { names: ALL, gaps: [] });
    assert.deepEqual(readdirSync(cwd, { recursive: true }), before);
  },

  "a repeat builds nothing": () => {
    assert.doesNotMatch(everycase(["list", "--lib", "--build"]).stderr, /^note: /m);
  },

  "a harness is asked only under its own flag": () => {
    assert.deepEqual(
      listed(["--test=listed", "--build"]).gaps.map(({ reason }) => reason),
      ["custom-harness"],
    );
    assert.deepEqual(listed(["--test=listed", "--build-harnesses"]), { names: ["from_harness"], gaps: [] });
  },

  "a generated test can be expanded and chosen by its line": () => {
    const { stdout } = everycase(["expand", "src/lib.rs", "--build", "--macros=all"]);
    assert.match(stdout, /#\[test\]\nfn attribute\(\) \{\s+assert_eq!\(\(1 \+ 1\) \* 2, 4\);/);
    assert.match(stdout, /pub struct Config;\s+#\[test\]\nfn config_is_checked/);
    assert.match(
      everycase(["run", "src/lib.rs:9", "--build", "--dry-run"]).stdout,
      /-- case_one case_two --exact/,
    );
  },

  "an edit of a macro or of a script's input is seen, also by `diff`": () => {
    const git = (...args: string[]): unknown =>
      execFileSync("git", ["-c", "user.name=ci", "-c", "user.email=ci@example.org", ...args], {
        cwd,
        stdio: "pipe",
      });
    git("init");
    git("add", ".");
    git("commit", "--message=start");
    writeFiles(cwd, { "names.txt": "", "own/src/lib.rs": MACROS.replace("fn case_", "fn row_") });
    const { stdout, stderr } = everycase(["diff", "HEAD", "--lib", "--build", "--message-format=json"]);
    const { complete, removed, added, renamed } = JSON.parse(stdout || stderr);
    const gone = [...removed, ...renamed.map((change: { before: unknown }) => change.before)];
    assert.deepEqual(gone.map(({ name }) => name).sort(), ["case_one", "case_two", "generated"]);
    assert.deepEqual([complete, added.length + renamed.length], [true, 2]);
  },

  "the listing is cargo's": () => {
    const { status, stdout, stderr } = everycase(["verify", "--build-harnesses"], {
      CARGO_TARGET_DIR: join(scratch, "target"),
    });
    assert.equal(status, 0, stdout + stderr);
  },

  "a macro that panics, exits or hangs costs only its own place, and the code under test is not built":
    () => {
      const uses = ["panics", "exits", "hangs", "works"].map(
        (how) => `#[own::bad_test(${how})] fn ${how}() {}\n`,
      );
      writeFiles(cwd, { "src/lib.rs": `${uses.join("")}const WRONG: u8 = "text";\n${LIBRARY}` });
      const { names, gaps } = listed(["--lib", "--build"], { EVERYCASE_BUILD_TIMEOUT: "5" });
      assert.deepEqual(names, [
        "attribute",
        "behind_a_script",
        "config_is_checked",
        "row_one",
        "row_two",
        "works",
      ]);
      assert.deepEqual(
        gaps.map(({ line }) => line),
        [1, 2, 3],
      );
      assert.match(gaps[0]?.message ?? "", /no luck today/);
    },

  "a script that fails is a gap with its words": () => {
    writeFiles(cwd, { "src/lib.rs": LIBRARY });
    rmSync(join(cwd, "names.txt"));
    const { names, gaps } = listed(["--lib", "--build"]);
    assert(names.includes("attribute"));
    assert.match(gaps.map(({ message }) => message).join(), /No such file/);
  },
};

try {
  writeFiles(cwd, FILES);
  for (const [name, step] of Object.entries(STEPS)) {
    step();
    console.log(`ok: ${name}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
