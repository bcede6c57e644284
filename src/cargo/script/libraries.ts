// What is known of the libraries that build scripts use to set cfgs. Any other is judged by its source alone.

/** Their source does not show which names they set. */
export const COMPUTING_LIBRARIES: ReadonlySet<string> = new Set([
  "autocfg",
  "build-rs",
  "cargo-emit",
  "embuild",
]);

/** These set names of their own. Without their source on disk, any name may be one of them. */
export const NAMING_LIBRARIES: ReadonlySet<string> = new Set([
  "pyo3-build-config",
  "system-deps",
  "tauri-build",
  "tauri-plugin",
]);

/** The library whose macro defines cfgs in terms of others. */
export const ALIAS_LIBRARY = {
  name: "cfg_aliases",
  macro: "cfg_aliases",
  /** The releases that the corpus has checked. In any other, each alias is in doubt. */
  checked: /^0\.[12]\./,
  /** In these, `debug_assertions` also holds in any profile that descends from `dev`. */
  guessesDebugAssertions: /^0\.2\./,
  /** Taken where no lockfile names a release and the manifest allows it. Newest first. */
  assumed: ["0.2.2", "0.1.1"],
} as const;
