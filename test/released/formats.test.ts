// Each folder here is named after a released commit. It holds a project, and what that commit wrote for it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { check, diff, list } from "../../src/index.js";
import { everycase } from "../support/cli.js";

const RELEASES = readdirSync("test/released").filter((name) => /^[0-9a-f]+$/.test(name));

describe.each(RELEASES)("the release %s", (release) => {
  const folder = join("test/released", release);
  const options = { cwd: join(folder, "project"), env: { CARGO_HOME: "/nowhere" } };
  const saved = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

  test("every key of its listing, fingerprints included, still has its value", async () => {
    expect(await list(options)).toMatchObject(saved("listing.json"));
  });

  test("its saved listing opens, and follows a rename", async () => {
    const source = readFileSync(join(folder, "project/src/lib.rs"), "utf8").replace("fn stores", "fn keeps");
    const manifest = readFileSync(join(folder, "project/Cargo.toml"), "utf8");
    const files = memoryFiles({ "/p/Cargo.toml": manifest, "/p/src/lib.rs": source });
    const changes = await diff(saved("listing.json"), { ...options, cwd: "/p", files });
    expect(changes).toMatchObject({
      added: [],
      removed: [],
      edited: [],
      renamed: [{ after: { name: "tests::keeps" } }],
    });
    expect(everycase(["diff", "../listing.json", "--deny=removed"], { cwd: options.cwd }).status).toBe(0);
  });

  test("its metadata table sets the same levels", async () => {
    const levels = ({ findings }) => findings.map(({ rule, severity, line }) => [rule, severity, line]);
    expect(levels(await check(options))).toEqual(levels(saved("check.json")));
  });
});
