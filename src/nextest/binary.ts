// What nextest calls a test binary.

import { compareBytes } from "../base/byte-order.js";
import type { Package, Target, TargetKind } from "../cargo/model.js";

export interface Binary {
  readonly package: string;
  readonly binaryId: string;
  readonly binaryName: string;
  readonly kind: TargetKind | "proc-macro";
  readonly platform: "host" | "target";
}

export function binaryOf(pkg: Package, { kind, name, procMacro }: Target): Binary {
  const isProcMacro = kind === "lib" && procMacro;
  const suffix = kind === "test" ? name : `${kind}/${name}`;
  return {
    package: pkg.name,
    binaryId: kind === "lib" ? pkg.name : `${pkg.name}::${suffix}`,
    binaryName: name,
    kind: isProcMacro ? "proc-macro" : kind,
    platform: isProcMacro ? "host" : "target",
  };
}

/** By package; within it the lib, the integration tests, and then the others by kind. */
export function compareBinaries(left: Binary, right: Binary): number {
  return (
    compareBytes(left.package, right.package) ||
    rank(left) - rank(right) ||
    compareBytes(left.binaryId, right.binaryId)
  );
}

function rank({ kind }: Binary): number {
  if (kind === "lib" || kind === "proc-macro") return 0;
  return kind === "test" ? 1 : 2;
}
