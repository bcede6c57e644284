import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diff } from "../../src/index.js";
import { everycase } from "../support/cli.js";
import { commit, git, repository } from "../support/git.js";

const names = (tests) => tests.map(({ name }) => name);

test("a revision supplies its own manifest, links and globbed files", async () => {
  const cwd = repository(`
mod linked;
#[cfg(feature = "old")] #[test] fn gated() {}
#[rstest::rstest] fn each(#[files("data/*.txt")] p: PathBuf) {}
//- shared/x.rs
#[test] fn t() {}
//- data/a.txt
//- data/b.txt
//- Cargo.toml
[features]
default = ["old"]
old = []
[dev-dependencies]
rstest = "0.29"`);
  symlinkSync("../shared/x.rs", join(cwd, "src/linked.rs"));
  commit(cwd);
  rmSync(join(cwd, "data/a.txt"));
  writeFileSync(
    join(cwd, "Cargo.toml"),
    '[package]\nname = "demo"\nedition = "2021"\n[dev-dependencies]\nrstest = "0.29"',
  );
  const { added, removed, complete } = await diff("HEAD", { cwd });
  expect([names(added), names(removed), complete]).toEqual([[], ["gated", "each::p_1_data_a_txt"], true]);
});

test("--deny removed gives status 1, and a REF is never an option", () => {
  const cwd = repository("#[test] fn a() {}");
  writeFileSync(join(cwd, "src/lib.rs"), "");
  const { stdout, status } = everycase(["diff", "HEAD", "--deny", "removed"], { cwd });
  expect([stdout, status]).toEqual(["demo (lib)\n  removed   a (src/lib.rs:1)\n\n1 removed\n", 1]);
  expect(everycase(["diff", "--", "--output=x"], { cwd }).stderr).toContain(
    "git knows no commit `--output=x`",
  );
});

test("a shallow clone is told what to fetch", async () => {
  const origin = repository("#[test] fn a() {}");
  git(origin, "branch", "base");
  commit(origin);
  git(origin, "clone", "--depth=1", `file://${origin}`, "clone");
  const cwd = join(origin, "clone");
  const message = await diff("origin/base", { cwd }).catch((error) => error.message);
  git(cwd, .../`git (fetch.*)`/.exec(message)[1].split(" "));
  expect((await diff("origin/base", { cwd })).removed).toEqual([]);
});

test("the repository's configuration starts no program", async () => {
  const cwd = repository("#[test] fn a() {}\n//- .gitattributes\n* filter=x diff=x");
  for (const key of [
    "core.fsmonitor",
    "core.pager",
    "filter.x.smudge",
    "filter.x.clean",
    "diff.x.textconv",
  ]) {
    git(cwd, "config", key, `touch ${join(cwd, "ran")}`);
  }
  await diff("HEAD", { cwd });
  expect(existsSync(join(cwd, "ran"))).toBe(false);
});
