import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";

const VERSION = /^\d+\.\d+\.\d+(?:-[\dA-Za-z.-]+)?(?:\+[\dA-Za-z.-]+)?$/;

export function isVersion(text: string): boolean {
  return VERSION.test(text);
}

/** Whether a version meets a requirement as cargo reads it: `1.2` is `^1.2`, and a comma means "and". */
export function meetsRequirement(version: string, requirement: string | undefined): boolean {
  if (requirement === undefined || requirement === version) return true;
  const comparators = requirement.split(",").map((written) => {
    const comparator = written.replace(/\s/g, "");
    return /^\d/.test(comparator) && !/^[\d.]*[*xX]/.test(comparator) ? `^${comparator}` : comparator;
  });
  return satisfies(version, comparators.join(" "));
}

export function newest<T extends { readonly version: string }>(candidates: readonly T[]): T | undefined {
  return candidates.toSorted((a, b) => compare(b.version, a.version, { loose: true }))[0];
}
