/** Cargo's flags for choosing packages, targets, features and a profile, under their camel-case names. */
export interface CargoOptions {
  readonly manifestPath?: string;
  /** `-p`: names, globs or `name@version`. */
  readonly package?: readonly string[];
  readonly workspace?: boolean;
  readonly exclude?: readonly string[];
  /** Each entry may hold several features, separated by commas or spaces. */
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  readonly lib?: boolean;
  readonly bins?: boolean;
  readonly bin?: readonly string[];
  readonly tests?: boolean;
  readonly test?: readonly string[];
  readonly examples?: boolean;
  readonly example?: readonly string[];
  readonly benches?: boolean;
  readonly bench?: readonly string[];
  readonly allTargets?: boolean;
  readonly doc?: boolean;
  readonly release?: boolean;
  readonly profile?: string;
  /** A target triple, or several. */
  readonly target?: string | readonly string[];
  /** `--config`: TOML assignments or paths of configuration files. */
  readonly config?: readonly string[];
  /** What a build script would set: `name` or `name="value"`. `!name` says that it would not. */
  readonly cfg?: readonly string[];
  /** The compiler release to assume, such as `1.85.0` or `nightly`. */
  readonly rustVersion?: string;
}
