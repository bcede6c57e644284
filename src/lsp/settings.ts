import { didYouMean } from "../api/basics.js";
import type { Settings } from "./protocol.js";

interface Kind {
  readonly wanted: string;
  accepts(value: unknown): boolean;
}

const FLAG: Kind = { wanted: "true or false", accepts: (value) => typeof value === "boolean" };
const STRINGS: Kind = { wanted: "a list of strings", accepts: isStringList };
const KINDS: Readonly<Record<keyof Settings, Kind>> = {
  features: STRINGS,
  allFeatures: FLAG,
  noDefaultFeatures: FLAG,
  target: { wanted: "a target triple", accepts: (value) => typeof value === "string" },
  cfg: STRINGS,
  runner: { wanted: '"cargo" or "nextest"', accepts: (value) => value === "cargo" || value === "nextest" },
  lenses: {
    wanted: '"all", "complement" or "off"',
    accepts: (value) => ["all", "complement", "off"].some((each) => each === value),
  },
  hints: FLAG,
  env: { wanted: "a table of strings", accepts: isStringTable },
  cargoArgs: STRINGS,
  testArgs: STRINGS,
  build: FLAG,
};

/** Keeps the sound settings. A client may keep others in the section, so only a near miss is a fault. */
export function readSettings(given: unknown): { settings: Settings; faults: string[] } {
  const settings: Record<string, unknown> = {};
  const faults: string[] = [];
  for (const [key, value] of Object.entries(typeof given === "object" ? (given ?? {}) : {})) {
    const kind = Object.hasOwn(KINDS, key) ? KINDS[key as keyof Settings] : undefined;
    const suggestion = kind ? "" : didYouMean(key, Object.keys(KINDS));
    if (suggestion) faults.push(`there is no setting \`${key}\`${suggestion}`);
    if (!kind || value === null || value === "") continue;
    if (kind.accepts(value)) settings[key] = value;
    else faults.push(`the setting \`${key}\` must be ${kind.wanted}`);
  }
  return { settings, faults };
}

export const RUST_ANALYZER_SECTION = "rust-analyzer";

/** Takes the features and the target from rust-analyzer's settings, where ours say nothing of them. */
export function withRustAnalyzers(own: Settings, theirs: unknown): Settings {
  const { cargo } = (theirs ?? {}) as { cargo?: Record<string, unknown> | null };
  const { features, allFeatures, noDefaultFeatures, target } = cargo ?? {};
  const hasFeatures = Boolean(own.features?.length || own.allFeatures || own.noDefaultFeatures);
  return {
    ...own,
    ...(!hasFeatures && isStringList(features) && { features }),
    ...(!hasFeatures && (features === "all" || allFeatures === true) && { allFeatures: true }),
    ...(!hasFeatures && noDefaultFeatures === true && { noDefaultFeatures }),
    ...(!own.target && typeof target === "string" && target !== "" && { target }),
  };
}

export function isStringTable(value: unknown): value is Record<string, string> {
  return typeof value === "object" && value !== null && isStringList(Object.values(value));
}

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}
