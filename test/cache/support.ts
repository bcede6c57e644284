import { createHash } from "node:crypto";
import { libraryOn } from "../../src/api/library.js";
import { memoryFiles } from "../../src/base/files/memory.js";
import { nodeHost } from "../../src/node/host.js";

const hash = (content) => createHash("sha1").update(content).digest("base64url");

/** Files in memory at `/p`, with one library that has a cache and one that has none. */
export function machine(contents) {
  const entries = new Map();
  const answers = {
    hash,
    load: (key) => (entries.has(key) ? JSON.parse(entries.get(key)) : undefined),
    save: (key, value) => entries.set(key, JSON.stringify(value)),
  };
  const state = { contents: { ...contents }, env: { CARGO_HOME: "/nowhere" }, reads: [] };
  const hostWith = (store) => () => {
    const paths = Object.fromEntries(
      Object.entries(state.contents).map(([name, text]) => [`/p/${name}`, text]),
    );
    const plain = memoryFiles(paths);
    const files = {
      ...plain,
      version: (path) => (paths[path] === undefined ? undefined : hash(paths[path])),
      read(path) {
        if (store && paths[path] !== undefined) state.reads.push(path.slice("/p/".length));
        return plain.read(path);
      },
    };
    return { ...nodeHost({ cwd: "/p", files, env: state.env }), answers: store };
  };
  return { state, entries, cached: libraryOn(hostWith(answers)), fresh: libraryOn(hostWith(undefined)) };
}

export const WORKSPACE = {
  "Cargo.toml": '[workspace]\nmembers = ["app", "kit", "gen"]\nresolver = "2"\n',
  "kit/Cargo.toml": '[package]\nname = "kit"\nedition = "2021"\n',
  "kit/src/lib.rs": "mod tables;\nmod plain;\npub const SIZES: [u8; 2] = [1, 2];\n",
  "kit/src/tables.rs":
    "#[macro_export]\nmacro_rules! table { ($($n:ident)*) => { $(#[test] fn $n() {})* } }\n",
  "kit/src/plain.rs": "pub fn plain() {}\n",
  "gen/Cargo.toml": '[package]\nname = "gen"\nedition = "2021"\n[lib]\nproc-macro = true\n',
  "gen/src/lib.rs":
    "mod text;\n#[proc_macro_attribute]\npub fn mark(_: T, item: T) -> T { text::make(item) }\n",
  "gen/src/text.rs": "pub fn make(item: T) -> T { item }\n",
  "app/Cargo.toml": `[package]
name = "app"
edition = "2021"
[features]
slow = []
[dependencies]
kit = { path = "../kit" }
gen = { path = "../gen" }
[dev-dependencies]
rstest = "0.26"
test-casing = "0.1"
`,
  "app/src/lib.rs":
    '#[macro_use]\nmod macros;\nmod one;\n/// Outer docs.\nmod two;\n#[cfg(feature = "slow")]\nmod slow;\n',
  "app/src/macros.rs": "macro_rules! local { ($n:ident) => { #[test] fn $n() {} } }\n",
  "app/src/one.rs": "mod deep;\nuse rstest::rstest;\n#[rstest]\n#[case(1)]\nfn first(#[case] n: u8) {}\n",
  "app/src/one/deep.rs": "use super::*;\n#[rstest]\nfn deep() {}\nlocal!(made);\n",
  "app/src/two.rs": "#[gen::mark]\nstruct Marked;\n#[test]\nfn second() {}\n",
  "app/src/slow.rs": "#[test]\nfn soaks() {}\n",
  "app/tests/outer.rs": "kit::table!(a b);\n#[test_casing::test_casing(2, kit::SIZES)]\nfn sized(n: u8) {}\n",
  "app/data/a.txt": "",
  "app/README.md": "Text\n",
};
