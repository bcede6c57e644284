// `diff` in the clones, checkouts and hooks that CI services and developers really have.

import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { clone, commit, git, repository, write } from "../support/git.js";
import { afterAdvice, changes, packageFiles, tests, WORKSPACE } from "./support.js";

/** `topic` deletes a test, and `main` has gained one since they parted. */
function forked() {
  const cwd = repository(tests("kept", "deleted"));
  git(cwd, "checkout", "-b", "topic");
  commit(cwd, { "src/lib.rs": tests("kept") });
  git(cwd, "checkout", "main");
  commit(cwd, { "tests/t.rs": tests("theirs") });
  git(cwd, "checkout", "topic");
  return cwd;
}

describe("a range", () => {
  test("with three dots starts at the merge base, and with two at the commit", async () => {
    const cwd = forked();
    for (const base of ["main...", "main...HEAD", "main...topic"])
      expect(await changes(base, cwd)).toEqual(["removed deleted"]);
    for (const base of ["main", "main..", "main..HEAD"])
      expect(await changes(base, cwd)).toEqual(["removed deleted", "removed theirs"]);
    await expect(changes("topic...main", cwd)).rejects.toThrow("check out `main` first");
  });

  test("does not count what a merge under way brings in", async () => {
    const cwd = forked();
    git(cwd, "merge", "--no-commit", "main");
    expect(await changes("main...", cwd)).toEqual(["removed deleted"]);
  });

  test("is told how to get its history in a shallow clone", async () => {
    const origin = forked();
    const [single, all] = [clone(origin, "--depth=1"), clone(origin, "--depth=1", "--no-single-branch")];
    expect(await afterAdvice("origin/main...", single)).toEqual(["removed deleted"]);
    expect(await afterAdvice("origin/main...", all)).toEqual(["removed deleted"]);
    expect(await afterAdvice("origin/main...", clone(origin, "--single-branch"))).toEqual([
      "removed deleted",
    ]);
  });
});

describe("a partial clone", () => {
  test.each(["blob:none", "tree:0"])("with %s never passes for lack of a file", async (filter) => {
    expect(await afterAdvice("HEAD~1", clone(forked(), `--filter=${filter}`))).toEqual(["removed deleted"]);
  });

  test("is told to fetch again a commit that is on no branch", async () => {
    const origin = forked();
    const base = git(origin, "rev-parse", "HEAD~1");
    const cwd = clone(origin, "--filter=blob:none", "--depth=1");
    git(cwd, "fetch", "--depth=1", "origin", base);
    expect(await afterAdvice(base, cwd)).toEqual(["removed deleted"]);
  });

  test("may lack files that decide nothing", async () => {
    const origin = repository(`${tests("a")}\n//- NOTES.md\nold`);
    commit(origin, { "NOTES.md": "new" });
    expect(await changes("HEAD~1", clone(origin, "--filter=blob:none"))).toEqual([]);
  });
});

test("a damaged repository is named as such", async () => {
  const cwd = forked();
  const blob = git(cwd, "rev-parse", "HEAD~1:src/lib.rs");
  rmSync(join(cwd, ".git/objects", blob.slice(0, 2), blob.slice(2)));
  await expect(changes("HEAD~1", cwd)).rejects.toThrow(/src\/lib.rs is missing; `git fsck`/);
});

describe("a sparse checkout", () => {
  function twoMembers() {
    const cwd = repository({
      "Cargo.toml": WORKSPACE,
      ...packageFiles("crates/a", "a", tests("in_a")),
      ...packageFiles("crates/b", "b", tests("in_b", "deleted")),
    });
    commit(cwd, { "crates/b/src/lib.rs": tests("in_b") });
    return cwd;
  }

  test.each(["--no-sparse-index", "--sparse-index"])("with %s has deleted nothing", async (flag) => {
    const cwd = twoMembers();
    git(cwd, "sparse-checkout", "set", flag, "crates/a");
    write(cwd, { "crates/a/src/lib.rs": tests("in_a", "fresh") });
    expect(await changes("HEAD", cwd)).toEqual(["added fresh"]);
    expect(await changes("HEAD~1", cwd)).toEqual(["added fresh", "removed deleted"]);
  });

  test("of a partial clone is told what to fetch", async () => {
    const cwd = clone(twoMembers(), "--sparse", "--filter=blob:none");
    git(cwd, "sparse-checkout", "set", "crates/a");
    expect(await afterAdvice("HEAD~1", cwd)).toEqual(["removed deleted"]);
  });
});

describe("git's variables", () => {
  const files = packageFiles("rust", "p", tests("kept", "deleted"));
  const edit = { "rust/src/lib.rs": tests("kept") };

  test("of a hook do not hide the top of the work tree", async () => {
    const main = repository(files);
    const linked = join(main, "linked");
    git(main, "worktree", "add", "linked");
    for (const [root, GIT_DIR] of [
      [linked, join(main, ".git/worktrees/linked")],
      [main, ".git"],
    ]) {
      write(root, edit);
      const env = { GIT_DIR, GIT_INDEX_FILE: `${GIT_DIR}/index` };
      expect(await changes("HEAD", root, { env, manifestPath: "rust/Cargo.toml" })).toEqual([
        "removed deleted",
      ]);
      expect(await changes("HEAD", join(root, "rust"), { env })).toEqual(["removed deleted"]);
      expect(await changes("HEAD", join(root, "rust"), { env: { ...env, GIT_WORK_TREE: "." } })).toEqual([
        "removed deleted",
      ]);
    }
  });

  test("can name a repository that lies elsewhere", async () => {
    const [origin, cwd] = [repository(files), repository({ ...files, ...edit })];
    const env = { GIT_DIR: join(origin, ".git"), GIT_WORK_TREE: cwd };
    expect(await changes("HEAD", join(cwd, "rust"), { env })).toEqual(["removed deleted"]);
    rmSync(join(cwd, ".git"), { recursive: true });
    expect(await changes("HEAD", join(cwd, "rust"), { env })).toEqual(["removed deleted"]);
  });
});

describe("ignored files", () => {
  test("are the same on both sides", async () => {
    const cwd = repository({
      ".gitignore": ".cargo/\nlocal/\ngenerated.rs\n",
      ...packageFiles(".", "p", `#[cfg(not(local))] ${tests("usual")} #[path = "../local/m.rs"] mod m;`),
    });
    write(cwd, {
      ".cargo/config.toml": '[build]\nrustflags = ["--cfg", "local"]\n',
      "local/m.rs": tests("mine"),
      "tests/generated.rs": tests("generated"),
    });
    expect(await changes("HEAD", cwd)).toEqual([]);
  });

  test("count in a folder that the change starts to use", async () => {
    const cwd = repository({ ".gitignore": "generated.rs\n", ...packageFiles(".", "p", "") });
    write(cwd, { "tests/generated.rs": tests("generated"), "tests/t.rs": tests("fresh") });
    expect(await changes("HEAD", cwd)).toEqual(["added fresh"]);
  });

  test("do not make a new member seem old", async () => {
    const cwd = repository({
      ".gitignore": "target\n",
      "Cargo.toml": WORKSPACE,
      ...packageFiles("crates/a", "a", ""),
    });
    write(cwd, { ...packageFiles("crates/b", "b", tests("fresh")), "crates/b/target/x": "" });
    expect(await changes("HEAD", cwd)).toEqual(["added fresh"]);
    commit(cwd);
    expect(await changes("HEAD~1", cwd)).toEqual(["added fresh"]);
  });

  test("do not hide a whole project from the comparison", async () => {
    const cwd = repository({ ".gitignore": "scratch/\n" });
    write(cwd, packageFiles("scratch", "p", tests("fresh")));
    expect(await changes("HEAD", join(cwd, "scratch"))).toEqual(["added fresh"]);
  });
});

describe("a submodule", () => {
  function withSuite() {
    const suite = repository({ "m.rs": tests("kept", "deleted") });
    const cwd = repository('#[path = "../suite/m.rs"] mod m;');
    git(cwd, "submodule", "add", `file://${suite}`, "suite");
    commit(cwd);
    commit(suite, { "m.rs": tests("kept") });
    git(join(cwd, "suite"), "pull");
    commit(cwd);
    return cwd;
  }

  test("is read at the commit that the revision names", async () => {
    expect(await changes("HEAD~1", withSuite())).toEqual(["removed m::deleted"]);
  });

  test("that is shallow is told what to fetch", async () => {
    const cwd = clone(withSuite(), "--recurse-submodules", "--shallow-submodules");
    expect(await afterAdvice("HEAD~1", cwd)).toEqual(["removed m::deleted"]);
  });

  test("that is not checked out is a gap", async () => {
    const cwd = clone(withSuite());
    mkdirSync(join(cwd, "suite"), { recursive: true });
    expect(await changes("HEAD~1", cwd)).toEqual(["incomplete"]);
  });
});
