// Against the commands that compile. All build offline, in the copy's own target folder.

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { findManifest } from "../../src/cargo/index.js";
import { diskFiles } from "../../src/node/disk.js";
import type { Checkout } from "../checkout.js";
import { type Command, interleave, measure, repeated, repeatedWarm, type Sample } from "../measure.js";
import type { CheckoutRow, Comparison, Settings } from "../row.js";

/** The commands that have run in each copy, and so have their dependencies built. */
const warmed = new Set<string>();

export const clean = cleanRow("A first `list`, against a clean build", []);
export const firstBuild = cleanRow("A first `list --build`, against a clean build", ["--build", "--offline"]);

export const buildAgain: CheckoutRow = {
  title: "`list --build` again, against a first `list` without it",
  sides: ["everycase list --build", "everycase list"],
  ratio: "share",
  async compare(checkout, { runs }) {
    const ours = await repeatedWarm(runs, ourList(checkout, "--build", "--offline"));
    return { subject: checkout.name, ...(await interleave(ours, repeated(runs, ourList(checkout)))) };
  },
};

function cleanRow(title: string, flags: readonly string[]): CheckoutRow {
  return {
    title,
    sides: [["everycase list", ...flags].join(" "), "cargo test -- --list"],
    ratio: "speed-up",
    async compare(checkout, { runs, cleanRuns }) {
      const run = (): Promise<Sample> => {
        rmSync(targetFolder(checkout), { recursive: true, force: true });
        return build(cargoList(checkout));
      };
      const sides = await interleave(repeated(runs, ourList(checkout, ...flags)), { runs: cleanRuns, run });
      return { subject: checkout.name, ...sides };
    },
  };
}

export const edit: CheckoutRow = {
  title: "`list` after a one-line edit, against a warm target folder",
  sides: ["everycase list", "cargo test -- --list"],
  ratio: "speed-up",
  compare: (checkout, settings) => afterEdit(checkout, settings, ourList(checkout), cargoList(checkout)),
};

export const nextest: CheckoutRow = {
  title: "`list` as nextest after a one-line edit",
  sides: ["everycase list -T oneline", "cargo nextest list"],
  ratio: "speed-up",
  async compare(checkout, settings) {
    if (!isInstalled("nextest")) return undefined;
    const peer = cargo(checkout, ["nextest", "list", ...checkout.flags]);
    return afterEdit(checkout, settings, ourList(checkout, "--message-format", "oneline"), peer);
  },
};

export const cargoExpand: CheckoutRow = {
  title: "`expand --macros all` of the library's root file after a one-line edit",
  sides: ["everycase expand", "cargo expand --tests"],
  ratio: "speed-up",
  async compare(checkout, settings) {
    if (!isInstalled("expand")) return undefined;
    const { kind, name, file } = checkout.library;
    // `--package` would be ambiguous where a project depends on an older release of itself.
    const manifest = findManifest(diskFiles, dirname(join(checkout.copy, file))) as string;
    const target = kind === "lib" || kind === "doc" ? ["--lib"] : [`--${kind}`, name];
    const args = ["expand", "--manifest-path", manifest, ...target, ...checkout.featureFlags];
    const peer = cargo(checkout, [...args, "--tests"]);
    const ours = checkout.everycase(
      ["expand", file, "--macros", "all", ...checkout.featureFlags],
      checkout.copy,
    );
    return afterEdit(checkout, settings, ours, peer);
  },
};

async function afterEdit(
  checkout: Checkout,
  { runs, cargoRuns }: Settings,
  ours: Command,
  peer: Command,
): Promise<Comparison> {
  if (!warmed.has(JSON.stringify(peer))) await build(peer);
  const run = (): Promise<Sample> => {
    checkout.edit();
    return build(peer);
  };
  const own = await repeatedWarm(runs, ours, () => checkout.edit());
  return { subject: checkout.name, ...(await interleave(own, { runs: cargoRuns, run })) };
}

function build(command: Command): Promise<Sample> {
  warmed.add(JSON.stringify(command));
  return measure(command);
}

function ourList(checkout: Checkout, ...more: string[]): Command {
  return checkout.everycase(["list", ...checkout.flags, ...more], checkout.copy);
}

function cargoList(checkout: Checkout): Command {
  return cargo(checkout, ["test", ...checkout.flags, "--", "--list"]);
}

function cargo(checkout: Checkout, args: readonly string[]): Command {
  const env = ["env", "CARGO_NET_OFFLINE=true", `CARGO_TARGET_DIR=${targetFolder(checkout)}`];
  return { args: [...env, "cargo", ...args], cwd: checkout.copy };
}

function targetFolder({ copy }: Checkout): string {
  return join(copy, "target");
}

function isInstalled(subcommand: string): boolean {
  return spawnSync("cargo", [subcommand, "--version"]).status === 0;
}
