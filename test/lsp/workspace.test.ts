import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { EditorProject } from "../../src/api/editor.js";
import { memoryFiles } from "../../src/base/files/memory.js";
import { codeLenses } from "../../src/lsp/lenses.js";
import { nodeHost } from "../../src/node/host.js";
import { loadParser } from "../../src/node/parser.js";
import { fileTestsOf } from "../../src/service/editor/file-tests.js";
import { unlessUnreadable } from "../../src/service/editor/unreadable.js";
import { Workspace } from "../../src/service/editor/workspace.js";
import { connect, DEPENDENCIES, EVERYWHERE } from "./client.js";

beforeAll(() => loadParser());

const manifest = (rest) =>
  `[package]\nname = "demo"\nedition = "2021"\n[dev-dependencies]\nrstest = "0.26"\nhelp = { path = "help" }\n${rest}`;
const maker = (name, made) => `#[macro_export]\nmacro_rules! ${name} { () => { #[test] fn ${made}() {} } }\n`;
const cases = (...values) =>
  `#[rstest::rstest]\n${values.map((value) => `#[case(${value})]\n`).join("")}fn f(#[case] n: u8) {}\n`;

/** The texts that each file may have. `undefined`, or an empty list at the start, is no file. */
const TEXTS = {
  "Cargo.toml": [
    manifest("[features]\nx = []"),
    manifest('[features]\nx = []\ndefault = ["x"]'),
    manifest("["),
  ],
  "build.rs": [undefined, 'fn main() { println!("cargo:rustc-cfg=built"); }', "fn main() {}"],
  "src/lib.rs": [
    "mod a;\nmod b;\nmod macros;\n",
    'mod macros;\n#[cfg(feature = "x")]\nmod a;\n#[cfg(built)]\nmod b;\n',
    '#[path = "b/mod.rs"]\nmod other;\nmod macros;\ninclude!("a.rs");\n',
  ],
  "src/a.rs": [
    `${cases(1, 2)}crate::own!();\n`,
    `${cases(3)}help::shared!();\n`,
    "#[test]\n#[test]\nfn t() {}\n",
    undefined,
  ],
  "src/b/mod.rs": [
    '#[rstest::rstest]\nfn d(#[files("data/**/*.txt")] p: std::path::PathBuf) {}\n',
    `crate::own!();\n${cases(4)}`,
    undefined,
  ],
  "src/macros.rs": [maker("own", "one"), maker("own", "two"), "", undefined],
  "tests/it.rs": ["demo::own!();\nhelp::shared!();\n", cases(5), undefined],
  "help/Cargo.toml": ['[package]\nname = "help"\n'],
  "help/src/lib.rs": [maker("shared", "three"), "mod inner;\n"],
  "help/src/inner.rs": [undefined, maker("shared", "four"), maker("shared", "five"), ""],
  "data/x.txt": ["", undefined],
  "data/deep/y.txt": [undefined, ""],
};

/** A disk in memory, and an editor that sends no file events. */
class World {
  saved = Object.fromEntries(Object.entries(TEXTS).map(([name, [text]]) => [name, text]));
  buffers = {};
  settings = {};
  #files;

  host = nodeHost({
    env: { CARGO_HOME: "/nowhere" },
    files: Object.fromEntries(
      ["read", "list", "size", "realPath"].map((key) => [key, (path) => this.#files[key](path)]),
    ),
  });

  updated(workspace = new EditorProject(this.host)) {
    const present = (texts) => Object.entries(texts).filter(([, text]) => text !== undefined);
    this.#files = memoryFiles(
      Object.fromEntries(present(this.saved).map(([name, text]) => [`/p/${name}`, text])),
    );
    const buffers = present(this.buffers).map(([name, text]) => ({ uri: `file:///p/${name}`, text }));
    workspace.update({ folders: ["file:///p"], settings: this.settings, buffers });
    return workspace;
  }
}

async function answersFor(project, name) {
  const uri = `file:///p/${name}`;
  const questions = [
    () => codeLenses({ project, clientCommands: [] }, uri),
    () => project.hints(uri, EVERYWHERE),
    () => [project.expand(uri)],
  ];
  return [questions.map((ask) => unlessUnreadable(ask)), await project.markers(uri)];
}

const names = Object.keys(TEXTS);
const sources = names.filter((name) => name.endsWith(".rs"));
const replacement = fc
  .constantFrom(...names)
  .chain((name) =>
    fc.tuple(
      fc.constantFrom("saved", "saved", "buffers"),
      fc.constant(name),
      fc.constantFrom(...TEXTS[name]),
    ),
  )
  .map(([where, name, text]) => (world) => {
    world[where][name] = text;
  });
const keystroke = fc
  .tuple(
    fc.constantFrom(...sources),
    fc.nat(),
    fc.nat(3),
    fc.constantFrom("", "\n", "(", "}", '"', "é🦀", "#[case(9)]"),
  )
  .map(([name, at, removed, typed]) => (world) => {
    const text = world.buffers[name] ?? world.saved[name] ?? "";
    const start = at % (text.length + 1);
    world.buffers[name] = text.slice(0, start) + typed + text.slice(start + removed);
  });
const closing = fc.constantFrom(...names).map((name) => (world) => delete world.buffers[name]);
const setting = fc
  .constantFrom({}, { features: ["x"] }, { cfg: ["built"] })
  .map((settings) => (world) => Object.assign(world, { settings }));
const change = fc.oneof(
  { arbitrary: replacement, weight: 6 },
  { arbitrary: keystroke, weight: 2 },
  closing,
  setting,
);

test("after any sequence of changes, the answers are those of a fresh start", async () => {
  // What was asked before decides what is cached, so each step asks for only some of the answers.
  const step = fc.tuple(fc.array(change, { minLength: 1, maxLength: 2 }), fc.subarray(sources), fc.boolean());
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), async (steps) => {
    const world = new World();
    const kept = world.updated();
    for (const [changes, asked, asksForAll] of steps) {
      for (const apply of changes) apply(world);
      const answers = async (project) => [
        await Promise.all(asked.map((name) => answersFor(project, name))),
        asksForAll && [project.tests(), await project.projectMarkers()],
      ];
      expect(await answers(world.updated(kept))).toEqual(await answers(world.updated()));
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 20 });
});

test("an edit redoes only what it touches", () => {
  const world = new World();
  const workspace = world.updated(new Workspace(world.host));
  const [a, b] = ["/p/src/a.rs", "/p/src/b/mod.rs"].map((path) => fileTestsOf(workspace, path));
  world.buffers["src/a.rs"] = cases(7);
  world.updated(workspace);
  expect(fileTestsOf(workspace, "/p/src/b/mod.rs")).toBe(b);
  const edited = fileTestsOf(workspace, "/p/src/a.rs");
  expect(edited.tests.map(({ name }) => name)).toEqual(["a::f::case_1"]);
  expect(edited.analysis).toBe(a.analysis);
  expect(edited.expansion.files.map(({ path }) => path)).toEqual(["/p/src/lib.rs", "/p/src/a.rs"]);
  expect(edited.expansion.files[0]).toBe(a.expansion.files[0]);
});

test("changes on a real disk are seen without any file event", async () => {
  const client = await connect(
    `mod a;\n//- src/a.rs\n${TEXTS["src/b/mod.rs"][0]}//- data/x.txt\n${DEPENDENCIES}`,
  );
  const at = (name) => join(client.root, name);
  expect(await client.hover("rstest]", "src/a.rs")).toMatch(/^```text\na::d::p_1_data_x_txt\n```/);
  mkdirSync(at("data/deep"));
  writeFileSync(at("data/deep/y.txt"), "");
  expect(await client.hover("rstest]", "src/a.rs")).toMatch(/^2 tests/);
  writeFileSync(at("src/lib.tmp"), '#[path = "a.rs"] mod renamed;');
  renameSync(at("src/lib.tmp"), at("src/lib.rs"));
  expect(await client.hover("rstest]", "src/a.rs")).toContain("\nrenamed::d::");
  writeFileSync(at("Cargo.toml"), '[package]\nname = "demo"\nedition = "2021"\n');
  expect(await client.hover("rstest]", "src/a.rs")).toBeUndefined();
});
