// What is true in every build of a crate's tests, whatever the platform, the features and the flags.

import { cached } from "../base/lazy.js";
import { closest } from "../base/suggest.js";
import { cfgLookup } from "../cfg/crate-cfgs.js";
import { allOf, type CfgOption, optionsOf, type Predicate, type Truth } from "../cfg/predicate.js";
import type { Axioms } from "../cfg/satisfiable.js";
import type { Crate, Package } from "./model.js";

const split = (text: string): readonly string[] => text.trim().split(/\s+/);

/** The values that rustc's built-in targets use, for the keys that are often mistyped. */
const KNOWN_VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ["panic", split("abort immediate-abort unwind")],
  [
    "target_arch",
    split(`
      aarch64 amdgpu arm arm64ec avr bpf csky hexagon loongarch32 loongarch64 m68k mips mips32r6
      mips64 mips64r6 msp430 nvptx64 powerpc powerpc64 riscv32 riscv64 s390x sparc sparc64 wasm32
      wasm64 x86 x86_64 xtensa`),
  ],
  ["target_endian", split("big little")],
  ["target_family", split("unix wasm windows")],
  [
    "target_os",
    split(`
      aix amdhsa android cuda cygwin dragonfly emscripten espidf freebsd fuchsia haiku helenos
      hermit horizon hurd illumos ios l4re linux lynxos178 macos managarm motor netbsd none nto
      nuttx openbsd psp psx qurt redox rtems solaris solid_asp3 teeos trusty tvos uefi unknown vexos
      visionos vita vxworks wasi watchos windows xous zkvm`),
  ],
  ["target_pointer_width", split("16 32 64")],
]);

/** Names that nothing sets, with what was surely meant. */
const SLIPS: ReadonlyMap<string, string> = new Map([
  ["tests", "test"],
  ["Test", "test"],
  ["features", "feature"],
  ["debug_assertion", "debug_assertions"],
  ["linux", 'target_os = "linux"'],
  ["macos", 'target_os = "macos"'],
]);

/** These depend only on what a crate is compiled for. */
const SET_BY_PURPOSE = ["test", "doc", "doctest", "proc_macro"];

const known = new WeakMap<Crate, Axioms>();

export function axiomsOf(crate: Crate): Axioms {
  return cached(known, crate, (): Axioms => {
    const closures = new Map<string, ReadonlySet<string>>();
    return {
      fixed(name, value): Truth {
        // rustdoc searches for examples with debug assertions, whatever the profile.
        if (SET_BY_PURPOSE.includes(name) || (name === "debug_assertions" && crate.purpose === "doctest"))
          return cfgLookup(crate.cfgs)(name, value);
        const isRequired = value?.includes("/") && crate.target.requiredFeatures.includes(value);
        return !isRequired && whyNeverSet(crate, name, value) ? false : undefined;
      },
      definitionOf({ name, value }) {
        const definition = value === undefined ? crate.script?.definitionOf(name) : undefined;
        // The script sees the profile, which rustdoc disregards.
        const differs = ({ name }: CfgOption): boolean =>
          name === "debug_assertions" && crate.purpose === "doctest";
        return definition && !optionsOf(definition).some(differs) ? definition : undefined;
      },
      implies: (feature, other) =>
        cached(closures, feature, () => featuresOn(crate.package, feature)).has(other),
    };
  });
}

/** A target's `required-features` as a condition. One of a dependency is spelled `feature = "dependency/feature"`. */
export function requiredCondition(crate: Crate): Predicate {
  const isAlwaysOn = (value: string): boolean =>
    value.includes("/") && crate.under({ noDefaultFeatures: true }).meets(value);
  const open = crate.target.requiredFeatures.filter((value) => !isAlwaysOn(value));
  return allOf(open.map((value) => ({ kind: "option", name: "feature", value })));
}

/** Why no build of these tests sets the option, if that is so. */
export function whyNeverSet(crate: Crate, name: string, value: string | undefined): string | undefined {
  // The user's flags or a build script can set anything.
  if (cfgLookup(crate.cfgs)(name, value) !== false || crate.script?.maySetCfg(name, value)) return undefined;
  const instead = (meant: string | undefined): string => (meant ? `; did you mean \`${meant}\`?` : "");
  if (name === "doc" || name === "doctest")
    return `\`${name}\` is set only by rustdoc, which runs no \`#[test]\``;
  if (SLIPS.has(name)) return `nothing sets \`${name}\`${instead(SLIPS.get(name))}`;
  const values = name === "feature" ? [...crate.package.features.keys()] : KNOWN_VALUES.get(name);
  if (!values || (value !== undefined && values.includes(value))) return undefined;
  if (value === undefined) return `\`${name}\` is never set without a value`;
  const owner =
    name === "feature"
      ? `package \`${crate.package.name}\` declares no feature`
      : `no target has the \`${name}\``;
  return `${owner} \`${value}\`${instead(closest(value, values))}`;
}

function featuresOn({ features }: Package, first: string): ReadonlySet<string> {
  const on = new Set([first]);
  for (const feature of on) for (const entry of features.get(feature) ?? []) on.add(entry);
  return on;
}
