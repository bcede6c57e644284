// Writes src/cargo/triples.ts from what the installed rustc prints. No target has to be installed.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const COLUMNS = [
  "target_arch",
  "target_vendor",
  "target_os",
  "target_env",
  "target_abi",
  "target_family",
  "target_endian",
  "target_pointer_width",
  "panic",
  "target_has_atomic",
  "target_feature",
];
/** For each architecture, a triple that has few features of its own. */
const BARE_TRIPLES = {
  x86_64: "i586-unknown-linux-gnu",
  aarch64: "aarch64-unknown-none-softfloat",
  wasm32: "wasm32v1-none",
};
const X86_LEVELS = ["x86-64", "x86-64-v2", "x86-64-v3", "x86-64-v4"];

function run(program: string, ...args: readonly string[]): string[] {
  return execFileSync(program, args, { encoding: "utf8", stdio: "pipe" }).trim().split("\n");
}

function cfgsOf(triple: string, ...flags: readonly string[]): (name: string) => string[] {
  const lines = run("rustc", "--print=cfg", `--target=${triple}`, ...flags);
  return (name) =>
    lines.filter((line) => line.startsWith(`${name}=`)).map((line) => line.slice(name.length + 2, -1));
}

function tripleRows(): string[][] {
  return run("rustup", "target", "list", "--quiet").map((triple) => {
    const cfgs = cfgsOf(triple);
    return [triple, COLUMNS.map((name) => cfgs(name).join()).join("|")];
  });
}

function impliedRows(architecture: string, triple: string): string[][] {
  const own = cfgsOf(triple)("target_feature");
  const listed = run("rustc", "--print=target-features", `--target=${triple}`);
  return listed.slice(1, listed.indexOf("")).flatMap((line) => {
    const feature = line.trim().split(" ")[0] ?? "";
    // rustc takes these two only together.
    const flag = /^pac[ag]$/.test(feature) ? "+paca,+pacg" : `+${feature}`;
    const all = cfgsOf(triple, `-Ctarget-feature=${flag}`)("target_feature");
    const implied = all.filter((name) => name === feature || !own.includes(name));
    return implied.includes(feature) ? [[`${architecture} ${feature}`, implied.join()]] : [];
  });
}

function cpuRow(cpu: string): string[] {
  return [
    `x86_64 ${cpu}`,
    cfgsOf("x86_64-unknown-linux-gnu", `-Ctarget-cpu=${cpu}`)("target_feature").join(),
  ];
}

function table(comment: string, name: string, rows: readonly string[][]): string {
  const entries = rows.map(([key, value]) => `  "${key}": "${value}",\n`).join("");
  const declaration = `export const ${name}: Readonly<Record<string, string>> = {\n${entries}};\n`;
  return `/** ${comment} */\n// biome-ignore format: one row to a line\n${declaration}`;
}

const implied = Object.entries(BARE_TRIPLES).flatMap(([architecture, triple]) =>
  impliedRows(architecture, triple),
);
const parts = [
  `// Written by scripts/record-triples.ts from ${run("rustc", "--version")[0]}. Do not edit.\n`,
  `export const COLUMNS = [\n${COLUMNS.map((name) => `  "${name}",\n`).join("")}] as const;\n`,
  table("The values of `COLUMNS` for each triple that rustup ships.", "TRIPLES", tripleRows()),
  table(
    "What `-C target-feature=+FEATURE` turns on, by architecture and feature.",
    "IMPLIED_FEATURES",
    implied,
  ),
  table(
    "What `-C target-cpu=CPU` turns on, by architecture and processor.",
    "CPU_FEATURES",
    X86_LEVELS.map(cpuRow),
  ),
];
writeFileSync(new URL("../src/cargo/triples.ts", import.meta.url), parts.join("\n"));
