import { TRIPLES } from "../cargo/triples.js";
import { isRecord, textOfValue, type Value } from "./expression.js";
import { isKnown, UNKNOWN } from "./model.js";

export interface Runner {
  /** As `runner.os` spells it, or unknown. */
  readonly os: string;
  readonly triple: string | undefined;
}

const SYSTEMS = [
  { label: /ubuntu|linux/, os: "Linux", ending: "unknown-linux-gnu" },
  { label: /windows/, os: "Windows", ending: "pc-windows-msvc" },
  { label: /macos/, os: "macOS", ending: "apple-darwin" },
];

const PARTIAL_TRIPLE =
  /^(?:-(i[356]86|x86_64|aarch64|arm\w*|powerpc\w*|riscv\w*|s390x|loongarch64))?(?:-(pc-windows|unknown-\w+|apple-darwin))?(?:-(gnu\w*|msvc|musl\w*))?$/;

/** The machine that `runs-on` asks for. Only GitHub's own labels, and those that name one, tell the processor. */
export function runnerOf(runsOn: Value): Runner {
  const labels = [isRecord(runsOn) ? (runsOn.labels ?? null) : runsOn]
    .flat()
    .map(textOfValue)
    .join(" ")
    .toLowerCase();
  const system = isKnown(labels) ? SYSTEMS.find(({ label }) => label.test(labels)) : undefined;
  if (!system) return { os: UNKNOWN, triple: undefined };
  const architecture = architectureOf(labels);
  return { os: system.os, triple: architecture && `${architecture}-${system.ending}` };
}

function architectureOf(labels: string): string | undefined {
  if (/\barm(?:64)?\b|aarch64/.test(labels)) return "aarch64";
  if (/\bx64\b|x86[-_]64|amd64|intel/.test(labels)) return "x86_64";
  if (/^macos-/.test(labels)) return /^macos-1[0-3](?!-xlarge)|-large$/.test(labels) ? "x86_64" : "aarch64";
  return /^(?:ubuntu|windows)-/.test(labels) ? "x86_64" : undefined;
}

/**
 * The triple that a toolchain such as `stable-i686` or `1.85-x86_64-pc-windows-gnu` builds for. rustup takes the
 * parts that the name leaves out from `host`.
 */
export function tripleOfToolchain(host: string | undefined, toolchain: string): string | undefined {
  const named = /^[^-]*(?:-\d{4}-\d\d-\d\d)?-(.*)$/.exec(toolchain)?.[1];
  // An unknown part after `nightly-` is a date.
  if (!named || toolchain === `nightly-${UNKNOWN}`) return host;
  if (Object.hasOwn(TRIPLES, named)) return named;
  const [own, inherited] = [PARTIAL_TRIPLE.exec(`-${named}`), PARTIAL_TRIPLE.exec(`-${host}`)];
  if (!own || !inherited || host === undefined) return undefined;
  const environment = own[3] ?? (own[2] && own[2] !== inherited[2] ? undefined : inherited[3]);
  return [own[1] ?? inherited[1], own[2] ?? inherited[2], environment].filter(Boolean).join("-");
}
