import { expect, test } from "vitest";
import { cfgLookup } from "../../src/cfg/crate-cfgs.js";
import { CACHE, downloaded, type Files, firstCrate, LINUX, lib, WINDOWS } from "./fixture.js";

const OPTIONS = [
  ["fast"],
  ["has_x"],
  ["loom"],
  ["miri"],
  ["windows"],
  ["os", "new"],
  ["os", "old"],
  ["feature", "x"],
];

function inDoubt(script: string, files: Files = {}, manifest = "", cfg: string[] = []): string {
  const crate = firstCrate({ ...lib(".", "a", manifest), "build.rs": script, ...files }, { cfg });
  return OPTIONS.filter(([name = "", value]) => cfgLookup(crate.cfgs)(name, value) === undefined)
    .map((option) => option.join("="))
    .join(" ");
}

const UNRESERVED = "fast has_x loom os=new os=old";

test.each([
  ['println!("cargo:rustc-cfg=fast");', "fast"],
  ['println!("cargo::rustc-cfg=has"); println!(r#"cargo::rustc-cfg=os="new""#);', "os=new"],
  ['println!("cargo::rustc-check-cfg=cfg(fast, loom)"); // cargo:rustc-cfg=loom', ""],
  ['println!("cargo:rustc-cfg=has_{name}");', "has_x"],
  ['println!(concat!("cargo:rustc-cfg=has", $name));', "has_x"],
  ['println!("cargo:rustc-cfg=os=\\"{}\\"", v);', "os=new os=old"],
  ['println!("cargo:rustc-cfg=feature=\\"x\\"\\ncargo:rustc-cfg=miri");', "miri feature=x"],
  ['if os == "windows" { println!("cargo:rustc-cfg={}", name); }', UNRESERVED],
  ['set("miri"); println!("cargo:rustc-cfg={name}");', "fast has_x loom miri os=new os=old"],
  [
    'fn set(on: bool, n: &str) { if on { println!("cargo:rustc-cfg={n}"); } } fn main() { set(a, "fast"); }',
    "fast",
  ],
  [
    'fn set(n: &str) { println!("cargo:rustc-cfg={}", n); } fn ask(n: &str) { if ok(n) { set(n) } } fn main() { ask("miri"); set("loom") }',
    "loom miri",
  ],
  ['fn main() { for v in ["new", "odd"] { println!("cargo:rustc-cfg=os=\\"{v}\\""); } }', "os=new"],
  [
    'fn alias(alias: &str) { println!("cargo:rustc-cfg={alias}"); log(alias) } fn main() { alias("fast"); }',
    "fast",
  ],
  [
    'fn set(n: &str) { println!("cargo:rustc-cfg={n}"); } fn main() { set("fast"); set(&probe()); }',
    UNRESERVED,
  ],
  [
    'fn set(n: &str) { println!("cargo:rustc-cfg={n}"); } fn main() { set("fast"); names.for_each(set); }',
    UNRESERVED,
  ],
  [
    'fn set(n: &str) { let n = other(); println!("cargo:rustc-cfg={n}"); } fn main() { set("fast"); }',
    UNRESERVED,
  ],
  [
    'fn set(n: &str) { if let Some(n) = x { println!("cargo:rustc-cfg={n}"); } } fn main() { set("fast"); }',
    UNRESERVED,
  ],
  [
    'fn set(n: &str) { each(|a, n, b| println!("cargo:rustc-cfg={n}")); } fn main() { set("fast"); }',
    UNRESERVED,
  ],
  ['fn set(n: &str) { println!("cargo:rustc-cfg={n}"); set(n) } use set as put;', UNRESERVED],
  ['has("miri"); var(format!("CARGO_CFG_{key}")); println!("cargo:rustc-cfg={name}");', UNRESERVED],
  ['println!("cargo:{}", line);', UNRESERVED],
  ['println!("cargo:{}={}", key, value);', ""],
  ['fn main() { "unclosed', UNRESERVED],
])("%s", (script, expected) => {
  expect(inDoubt(script)).toBe(expected);
});

test.each([
  ["mod probe;", "probe/mod.rs"],
  ["mod outer { mod probe; }", "outer/probe.rs"],
  ['#[path = "build/p.rs"] mod probe;', "build/p.rs"],
  ['include!("src/p.in"); include!("build.rs");', "src/p.in"],
  ['include!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/p.rs"));', "src/p.rs"],
])("%s leads to %s", (script, path) => {
  expect(inDoubt(script, { [path]: 'println!("cargo:rustc-cfg=fast");' })).toBe("fast");
});

test.each([
  ["autocfg", "autocfg::new().emit_has_type(name);", UNRESERVED],
  ["autocfg", "fn main() {}", ""],
  ["cfg_aliases", "cfg_aliases::cfg_aliases! { fast: { not(loom) }, has_x: { windows }, }", "fast has_x"],
  ["tauri-build", "tauri_build::build();", UNRESERVED],
  ["absent", 'absent::enable("fast");', "fast"],
  ["quiet", "quiet::compile();", ""],
  ["loud", "loud::probe();", "has_x"],
])("the library %s in %s", (name, script, expected) => {
  const files = {
    ...downloaded("quiet", "1.0.0"),
    ...downloaded("loud", "1.0.0"),
    [`${CACHE}/loud-1.0.0/src/probe.rs`]: 'println!("cargo:rustc-cfg=has_{}", name);',
  };
  expect(inDoubt(script, files, `[build-dependencies]\n${name} = "1"`)).toBe(expected);
});

test.each([
  ["fn main() { ALIASES }", "0.2", true],
  ["fn main() { if a { return; } ALIASES }", "0.2", undefined],
  ["fn main() { if a { std::process::exit(0) } ALIASES }", "0.2", undefined],
  ["fn main() { if a { std::process::exit(1) } ALIASES }", "0.2", true],
  ["fn main() { #[cfg(a)] ALIASES }", "0.2", undefined],
  ['fn main() { set_var("CARGO_CFG_A", ""); ALIASES }', "0.2", undefined],
  ["fn main() { if a { set(); } } fn set() { ALIASES }", "0.2", undefined],
  ["fn main() { set().ok(); } fn set() -> R { a()?; ALIASES }", "0.2", undefined],
  ["fn main() { ALIASES }", "0.3", undefined],
])("an alias that holds, in %s with release %s", (script, release, expected) => {
  const files = {
    ...lib(".", "a", `[build-dependencies]\ncfg_aliases = "${release}"`),
    "build.rs": script.replace("ALIASES", "cfg_aliases::cfg_aliases! { fast: { unix } }"),
  };
  expect(cfgLookup(firstCrate(files).cfgs)("fast")).toBe(expected);
});

test("a variable that the script may set never comes from the shell", () => {
  const env = { OUT_DIR: "/old", MADE: "old", OTHER: "kept", CARGO: "/old", CARGO_PKG_NAME: "old" };
  const files = { ...lib(".", "a"), "build.rs": 'println!("cargo:rustc-env=MADE={}", x);' };
  const seen = firstCrate(files, { env }).env;
  expect(Object.keys(env).map((name) => seen[name])).toEqual([undefined, undefined, "kept", "cargo", "a"]);
});

test("the script is a crate of the host, with the build dependencies", () => {
  const files = {
    ...lib(".", "a", '[dependencies]\nx = "1"\n[build-dependencies]\ny = "1"'),
    "build.rs": "",
  };
  const script = firstCrate(files, { target: WINDOWS }).script?.crate;
  expect([script?.target.path, script?.triple, [...(script?.dependencies.keys() ?? [])]]).toEqual([
    "/w/build.rs",
    LINUX,
    ["y"],
  ]);
});

test("a local library is read with the libraries that it uses", () => {
  const files = { ...lib("h", "h", '[dependencies]\nautocfg = "1"'), "h/src/lib.rs": "autocfg::emit(name);" };
  expect(inDoubt("h::run();", files, '[build-dependencies]\nh.path = "h"')).toBe(UNRESERVED);
});

test("`build = false` and --cfg remove the doubt", () => {
  const script = 'println!("cargo:rustc-cfg={name}");';
  expect(inDoubt(script, {}, "build = false")).toBe("");
  expect(inDoubt(script, {}, "", ["fast", "!loom", "!os", 'os="new"'])).toBe("has_x");
});
