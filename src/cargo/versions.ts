import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";

const VERSION = /^\d+\.\d+\.\d+(?:-[\dA-Za-z.-]+)?(?:\+[\dA-Za-z.-]+)?$/;
const PLAIN_VERSION =
  /^(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})(?:\+[\dA-Za-z]+(?:[.-][\dA-Za-z]+)*)?$/;
const PLAIN_REQUIREMENT = /^\^?(0|[1-9]\d{0,8})(?:\.(0|[1-9]\d{0,8}))?(?:\.(0|[1-9]\d{0,8}))?$/;

export function isVersion(text: string): boolean {
  return VERSION.test(text);
}

/** Whether a version meets a requirement as cargo reads it: `1.2` is `^1.2`, and a comma means "and". */
export function meetsRequirement(version: string, requirement: string | undefined): boolean {
  if (requirement === undefined || requirement === version) return true;
  const plain = PLAIN_REQUIREMENT.exec(requirement);
  const numbers = plain && PLAIN_VERSION.exec(version);
  if (plain && numbers) return isCompatible(numbers, plain);
  const comparators = requirement.split(",").map((written) => {
    const comparator = written.replace(/\s/g, "");
    return /^\d/.test(comparator) && !/^[\d.]*[*xX]/.test(comparator) ? `^${comparator}` : comparator;
  });
  return satisfies(version, comparators.join(" "));
}

/**
 * Nearly every requirement is a bare version, and a workspace has hundreds, which the library takes long to read.
 * The numbers must agree up to the first that is not zero. After it they may be higher.
 */
function isCompatible(version: RegExpExecArray, requirement: RegExpExecArray): boolean {
  let mayBeHigher = false;
  for (let part = 1; part <= 3 && requirement[part] !== undefined; part++) {
    const difference = Number(version[part]) - Number(requirement[part]);
    if (difference !== 0) return mayBeHigher && difference > 0;
    mayBeHigher ||= requirement[part] !== "0";
  }
  return true;
}

export function newest<T extends { readonly version: string }>(candidates: readonly T[]): T | undefined {
  return candidates.toSorted((a, b) => compare(b.version, a.version, { loose: true }))[0];
}
