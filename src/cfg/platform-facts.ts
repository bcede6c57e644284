// How rustc's own cfgs depend on each other, on every target that it has or is likely to get.

import { spellOption } from "./crate-cfgs.js";
import type { CfgOption } from "./predicate.js";

const SINGLE_VALUED = /^(?:panic|target_(?:abi|arch|endian|env|os|pointer_width|vendor))$/;

const UNIX = ["unix", 'target_family="unix"'];
const WINDOWS = ["windows", 'target_family="windows"', 'target_os="windows"'];
const WASM = ['target_family="wasm"'];

const each = (name: string, values: string, follows: readonly string[]): [string, readonly string[]][] =>
  values.split(" ").map((value) => [spellOption(name, value), follows]);

/** For an option, all others that are set with it. */
const CONSEQUENCES: ReadonlyMap<string, readonly string[]> = new Map([
  ...UNIX.map((option) => [option, UNIX] as const),
  ...WINDOWS.map((option) => [option, WINDOWS] as const),
  ...each(
    "target_os",
    "aix android dragonfly freebsd fuchsia haiku illumos linux netbsd openbsd solaris",
    UNIX,
  ),
  ...each("target_os", "ios macos tvos visionos watchos", [...UNIX, 'target_vendor="apple"']),
  ...each("target_os", "emscripten", [...UNIX, ...WASM]),
  ...each("target_os", "wasi", WASM),
  ...each("target_arch", "wasm32 wasm64", WASM),
]);

export function platformImplies(option: CfgOption, other: CfgOption): boolean {
  return withConsequences(option).includes(spellOption(other.name, other.value));
}

export function platformExcludes(option: CfgOption, other: CfgOption): boolean {
  const others = withConsequences(other);
  return withConsequences(option).some((left) =>
    others.some((right) => clash(left, right) || clash(right, left)),
  );
}

function withConsequences({ name, value }: CfgOption): readonly string[] {
  const option = spellOption(name, value);
  return [option, ...(CONSEQUENCES.get(option) ?? [])];
}

function clash(left: string, right: string): boolean {
  if (left === "unix") return right === "windows";
  const name = left.slice(0, Math.max(left.indexOf("="), 0));
  return left !== right && right.startsWith(`${name}=`) && SINGLE_VALUED.test(name);
}
