import type { CargoOptions } from "./options.js";

/** Every option that is a flag of `cargo test`. `cfg` and `rustVersion` are our own. */
const CARGO_FLAGS = [
  "manifestPath",
  "package",
  "workspace",
  "exclude",
  "features",
  "allFeatures",
  "noDefaultFeatures",
  "lib",
  "bins",
  "bin",
  "tests",
  "test",
  "examples",
  "example",
  "benches",
  "bench",
  "allTargets",
  "doc",
  "release",
  "profile",
  "target",
  "config",
] as const satisfies readonly (keyof CargoOptions)[];

/** The options as arguments of `cargo test`. */
export function cargoArguments(options: CargoOptions): string[] {
  return flagArguments(options, CARGO_FLAGS);
}

/** The flags that choose targets. The others decide how packages are compiled. */
const TARGET_FLAGS: readonly string[] = CARGO_FLAGS.slice(
  CARGO_FLAGS.indexOf("lib"),
  CARGO_FLAGS.indexOf("doc") + 1,
);

/** The options as arguments of `cargo test`, without those that choose targets. */
export function compilationArguments(options: CargoOptions): string[] {
  return flagArguments(
    options,
    CARGO_FLAGS.filter((flag) => !TARGET_FLAGS.includes(flag)),
  );
}

/** Those of the `keys` that are given, as flags. A value is joined to its flag, so it is never taken for one. */
export function flagArguments<Key extends string>(
  options: Readonly<Partial<Record<NoInfer<Key>, boolean | string | readonly string[]>>>,
  keys: readonly Key[],
): string[] {
  return keys.flatMap((key) => {
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const given: boolean | string | readonly string[] | undefined = options[key];
    if (given === undefined || typeof given === "boolean") return given ? [flag] : [];
    return [given].flat().map((value) => `${flag}=${value}`);
  });
}
