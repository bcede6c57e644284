// Packages that are known to write no test. Most projects use some, and not reading them keeps a listing quick.

/** Libraries that macros and build scripts call. */
const LIBRARIES = words(`
  aho-corasick anyhow autocfg base64 bitflags built bytes camino cargo-emit cargo_metadata cc cfg-if cfg_aliases
  chrono clap_builder clap_complete clap_mangen cmake convert_case darling darling_core dunce either
  embed-resource flate2 fnv glob hashbrown heck hex ident_case indexmap itertools lazy_static libc log memchr nom
  once_cell phf phf_codegen phf_generator phf_shared pkg-config prettyplease proc-macro-crate proc-macro-error
  proc-macro-error2 proc-macro2 proc-macro2-diagnostics quote rand regex regex-automata regex-syntax rustc-hash
  rustc_version rustversion semver serde_derive_internals serde_json serde_yaml sha2 smallvec strsim syn
  synstructure tempfile toml toml_edit tracing unicode-ident unicode-segmentation unicode-xid url uuid vcpkg
  venial version_check walkdir which winresource`);

/** Packages whose procedural macros, their own or re-exported, make no test. They are such libraries too. */
const MACRO_PACKAGES = words(`
  bytemuck bytemuck_derive clap clap_derive derive_more derive_more-impl num-derive num_enum num_enum_derive prost
  prost-derive schemars schemars_derive serde serde_core serde_derive serde_repr strum strum_macros thiserror
  thiserror-impl zerocopy zerocopy-derive zeroize zeroize_derive`);

export function isHarmlessLibrary(packageName: string): boolean {
  return LIBRARIES.has(packageName) || MACRO_PACKAGES.has(packageName);
}

export function hasOnlyHarmlessMacros(packageName: string): boolean {
  return MACRO_PACKAGES.has(packageName);
}

/** Whether code that depends on this package probably makes Rust tokens. */
export function isTokenLibrary(packageName: string): boolean {
  return packageName === "proc-macro2" || packageName === "quote" || packageName === "syn";
}

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
