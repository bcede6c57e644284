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

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}
