import { listTargets } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { VERSION } from "../base/version.js";
import { cargoArguments, flagArguments } from "../cargo/arguments.js";
import { differs } from "../service/verify/compare.js";
import { type Verified, verifyTargets } from "../service/verify/index.js";
import type { RealTarget } from "../service/verify/model.js";
import { answer, type OpenProject } from "./open.js";
import { Places } from "./places.js";
import { targetListing } from "./target-listing.js";
import type { TargetListing } from "./types.js";
import type { VerifiedTarget, VerifyOptions, VerifyReport } from "./verify-types.js";

type OwnListing = TargetListing & { readonly isOrdered: boolean };

/** Runs the real `cargo test -- --list`, which builds the project, and compares it with our listing. */
export async function verify(project: OpenProject, options: VerifyOptions): Promise<VerifyReport> {
  const args = listingArguments(options);
  const cargo = await project.host.realCargo?.();
  if (!cargo) throw new EverycaseError("`verify` needs cargo, and no program can be started here");
  const { root, platform, own } = await answer(project, options, (analysis) => {
    const places = new Places(analysis);
    const own = Array.from(
      listTargets(analysis, options),
      (found): OwnListing => ({
        ...targetListing(found, places),
        isOrdered: found.crate.purpose !== "doctest" || found.crate.target.edition < 2024,
      }),
    );
    return { root: analysis.root, platform: analysis.project?.triple ?? "", own };
  });
  const release = cargo.release();
  const targets = (await verifyTargets(cargo, args, own, options)).map(verifiedTarget);
  return {
    version: 1,
    matches: targets.every(({ matches }) => matches),
    everycase: VERSION,
    cargo: release,
    node: cargo.runtime,
    platform,
    commit: cargo.commitOf(root),
    command: ["cargo", ...args],
    ownFlags: flagArguments(options, ["cfg", "rustVersion", "build", "buildHarnesses"]),
    rustflags: project.host.env.RUSTFLAGS ?? null,
    targets,
  };
}

function listingArguments(options: VerifyOptions): string[] {
  const { filter, filters = [] } = options;
  // Cargo hands a filter on to libtest as it is, so no spelling keeps it from being read as a flag there.
  const flagLike = [filter, ...filters].find((each) => each?.startsWith("-"));
  if (flagLike !== undefined)
    throw new EverycaseError(`the filter \`${flagLike}\` would be taken for a flag`);
  return [
    "test",
    ...cargoArguments(options),
    ...flagArguments(options, ["locked", "offline", "frozen", "ignoreRustVersion", "jobs", "targetDir"]),
    ...(filter === undefined ? [] : [filter]),
    "--",
    "--list",
    ...flagArguments(options, ["skip", "exact", "ignored"]),
    ...filters,
  ];
}

function verifiedTarget(comparison: Verified<OwnListing>): VerifiedTarget {
  const { ours, theirs, missing, extra, misordered, wasStale } = comparison;
  const target = ours ?? (theirs as RealTarget);
  const alone = ours ? "everycase" : "cargo";
  return {
    package: target.package,
    kind: target.kind,
    name: target.name,
    file: ours?.file ?? null,
    matches: !differs(comparison),
    listedBy: ours && theirs ? "both" : alone,
    tests: theirs?.tests.length ?? 0,
    missing,
    extra: extra.map(({ name, kind, file, line, column }) => ({ name, kind, file, line, column })),
    misordered,
    gaps: ours?.gaps ?? [],
    ...(wasStale && { wasStale }),
  };
}
