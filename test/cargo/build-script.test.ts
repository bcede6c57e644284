import { expect, test } from "vitest";
import { CACHE, downloaded, type Files, firstCrate, lib } from "./fixture.js";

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
  return OPTIONS.filter(([name = "", value]) => crate.cfg(name, value) === undefined)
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
  ["cfg_aliases", "cfg_aliases::cfg_aliases! { fast: { not(loom) }, has_x: { unix }, }", "fast has_x"],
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

test("a local library is read with the libraries that it uses", () => {
  const files = { ...lib("h", "h", '[dependencies]\nautocfg = "1"'), "h/src/lib.rs": "autocfg::emit(name);" };
  expect(inDoubt("h::run();", files, '[build-dependencies]\nh.path = "h"')).toBe(UNRESERVED);
});

test("`build = false` and --cfg remove the doubt", () => {
  const script = 'println!("cargo:rustc-cfg={name}");';
  expect(inDoubt(script, {}, "build = false")).toBe("");
  expect(inDoubt(script, {}, "", ["fast", "!loom", "!os", 'os="new"'])).toBe("has_x");
});
