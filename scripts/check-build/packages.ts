// A workspace whose tests come from its own procedural macros, its build script and a harness of its own.

const manifest = (name: string, more: string): string =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${more}`;

export const MACROS = `use proc_macro::TokenStream;

fn name_after(word: &str, item: &TokenStream) -> String {
    item.clone().into_iter().skip_while(|token| token.to_string() != word).nth(1).unwrap().to_string()
}

#[proc_macro_attribute]
pub fn own_test(_: TokenStream, item: TokenStream) -> TokenStream {
    let mut output: TokenStream = "#[test]".parse().unwrap();
    output.extend(item);
    output
}

#[proc_macro_derive(Checked)]
pub fn checked(item: TokenStream) -> TokenStream {
    let suffix = if cfg!(feature = "long") { "is_checked" } else { "ok" };
    format!("#[test] fn {}_{suffix}() {{}}", name_after("struct", &item).to_lowercase()).parse().unwrap()
}

#[proc_macro]
pub fn cases(names: TokenStream) -> TokenStream {
    names.into_iter().map(|name| format!("#[own::own_test] fn case_{name}() {{}}").parse::<TokenStream>().unwrap()).collect()
}

#[proc_macro]
pub fn double(value: TokenStream) -> TokenStream {
    format!("({value}) * 2").parse().unwrap()
}

#[proc_macro_attribute]
pub fn bad_test(how: TokenStream, item: TokenStream) -> TokenStream {
    match how.to_string().as_str() {
        "panics" => panic!("no luck today"),
        "exits" => std::process::exit(3),
        "hangs" => loop { std::thread::sleep(std::time::Duration::from_secs(1)) },
        _ => format!("#[test] {item}").parse().unwrap(),
    }
}
`;

export const LIBRARY = `#[own::own_test]
fn attribute() {
    assert_eq!(own::double!(1 + 1), 4);
}

#[derive(own::Checked)]
pub struct Config;

own::cases!(one two);

#[cfg(probed)]
#[test]
fn behind_a_script() {}

include!(concat!(env!("OUT_DIR"), "/generated.rs"));
`;

export const FILES: Readonly<Record<string, string>> = {
  "Cargo.toml": manifest(
    "app",
    '[dependencies]\nown = { path = "own" }\n[dev-dependencies]\nown = { path = "own", features = ["long"] }\n' +
      '[[test]]\nname = "listed"\nharness = false\n[package.metadata.everycase]\nlisting-harnesses = ["listed"]\n',
  ),
  "build.rs": `fn main() {
    println!("cargo::rustc-check-cfg=cfg(probed)");
    println!("cargo::rustc-cfg=probed");
    println!("cargo::rerun-if-changed=names.txt");
    let names = std::fs::read_to_string("names.txt").unwrap();
    let code: String = names.lines().map(|name| format!("#[test] fn {name}() {{}}")).collect();
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/generated.rs", code).unwrap();
}
`,
  "names.txt": "generated\n",
  "src/lib.rs": LIBRARY,
  "tests/listed.rs":
    'fn main() {\n    if !std::env::args().any(|arg| arg == "--ignored") {\n        println!("from_harness: test");\n    }\n}\n',
  "own/Cargo.toml": manifest("own", "[lib]\nproc-macro = true\n[features]\nlong = []\n"),
  "own/src/lib.rs": MACROS,
  ".gitignore": "Cargo.lock\n",
};
