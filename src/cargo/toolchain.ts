// The compiler release to assume, chosen as rustup would choose it.

import { EverycaseError } from "../base/errors.js";
import { readText, withoutByteOrderMark } from "../base/files/text.js";
import { ancestors, join } from "../base/paths.js";
import type { CargoHost, RustVersion } from "./model.js";
import { parseToml } from "./toml.js";

/** The newest stable release that everycase was checked against, and the day it came out. */
const STABLE = { minor: 95, released: Date.UTC(2026, 3, 16) };
const RELEASE_CYCLE = 42 * 24 * 60 * 60 * 1000;
const RELEASES_AHEAD = { stable: 0, beta: 1, nightly: 2 } as const;

export function findRustVersion(host: CargoHost, given: string | undefined): RustVersion {
  if (given === undefined) {
    const named = parseToolchain(host.env.RUSTUP_TOOLCHAIN || pinnedToolchain(host) || "");
    return named ?? { version: `1.${STABLE.minor}.0`, channel: "stable" };
  }
  const version = parseToolchain(given);
  if (version) return version;
  throw new EverycaseError(`\`${given}\` is not a Rust release such as 1.85.0, beta or nightly-2025-06-01`);
}

function pinnedToolchain({ files, cwd }: CargoHost): string | undefined {
  for (const folder of ancestors(cwd)) {
    for (const path of [join(folder, "rust-toolchain"), join(folder, "rust-toolchain.toml")]) {
      const text = readText(files, path);
      if (text === undefined) continue;
      const name = withoutByteOrderMark(text).trim();
      return /^[\w.-]+$/.test(name) ? name : parseToml(text, path).table("toolchain").string("channel");
    }
  }
  return undefined;
}

function parseToolchain(name: string): RustVersion | undefined {
  const numbered = /^1\.(\d+)(?:\.(\d+))?(?:-(beta|nightly)\b|-|$)/.exec(name);
  if (numbered) {
    const [, minor, patch = "0", channel = "stable"] = numbered;
    return { version: `1.${minor}.${patch}`, channel: channel as RustVersion["channel"] };
  }
  const named = /^(stable|beta|nightly)(?:-(\d{4}-\d\d-\d\d))?(?:-|$)/.exec(name);
  if (!named) return undefined;
  const channel = named[1] as RustVersion["channel"];
  // The channels move on some days before a release: its branch is cut in the week before it.
  const lead = channel === "nightly" ? RELEASE_CYCLE / 8 : 0;
  const cycles = Math.floor((Date.parse(named[2] ?? "") + lead - STABLE.released) / RELEASE_CYCLE) || 0;
  return { version: `1.${STABLE.minor + cycles + RELEASES_AHEAD[channel]}.0`, channel };
}
