// Every name that a filter might match in one test binary.

import type { Analysis } from "../analysis/analysis.js";
import type { Crate, Package } from "../cargo/model.js";
import type { Problem } from "../expand/model.js";
import type { FoundTest } from "../inventory/model.js";
import { findAttribute } from "../syntax/attribute.js";
import { isSameTarget } from "../workflows/runs.js";
import type { CheckedCrate } from "./checked-crate.js";
import type { CheckContext } from "./rule.js";

export interface Pool {
  /** Each with its condition. */
  readonly tests: readonly FoundTest[];
  /** Places that may hold a test of any name. */
  readonly gaps: readonly Pick<Problem, "condition">[];
}

const UNKNOWABLE: Pool = { tests: [], gaps: [{}] };

const pools = new WeakMap<Crate, Pool>();

/** The crate may be that of any command's project. */
export function poolOf(context: CheckContext, crate: Crate): Pool {
  const pool = pools.get(crate) ?? (crate.purpose === "doctest" ? doctestPool : testPool)(context, crate);
  pools.set(crate, pool);
  return pool;
}

function doctestPool({ analysis, doctestsOf }: CheckContext, crate: Crate): Pool {
  const member = memberOf(analysis, crate);
  const doctests = member && doctestsOf(member);
  return doctests ? { tests: doctests.tests, gaps: doctests.problems } : UNKNOWABLE;
}

function memberOf({ project }: Analysis, crate: Crate): Package | undefined {
  return project?.workspace.members.find((pkg) => pkg.manifestPath === crate.package.manifestPath);
}

function testPool({ analysis, cratesOf }: CheckContext, crate: Crate): Pool {
  const member = memberOf(analysis, crate);
  const checked = member && cratesOf(member).find((each) => isSameTarget(crate, member, each.crate.target));
  if (!checked || !hasLibtest(checked)) return UNKNOWABLE;
  // What these keep depends on the toolchain or on the platform, in a way that no `cfg` records.
  const gated = checked.stacks.filter(
    ({ steps, tests }) =>
      tests.length === 0 && steps.some(({ traits }) => traits?.isGate || traits?.ownRunnerUnder),
  );
  return { tests: checked.tests, gaps: [...checked.problems, ...gated.map(({ node }) => node)] };
}

function hasLibtest({ crate, expansion }: CheckedCrate): boolean {
  return crate.target.harness && !findAttribute(expansion.modules[0]?.inner.attributes ?? [], "test_runner");
}
