// Cargo without cargo: from manifests, the lockfile and the configuration to the crates that `cargo test` builds.
// Invariant: nothing here runs a program, and the only Rust that it reads is a build script's text.

export { manifestLine } from "./key-line.js";
export { findManifest } from "./manifests.js";
export type { CargoHost, Project } from "./model.js";
export { loadProject } from "./project.js";
export { standaloneCrate } from "./standalone.js";
