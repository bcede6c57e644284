import satisfies from "semver/functions/satisfies.js";
import { expect, test } from "vitest";
import { meetsRequirement } from "../../src/cargo/versions.js";

const extend = (starts) => starts.flatMap((start) => [0, 1, 2, 10].map((number) => `${start}.${number}`));
const MAJORS = ["0", "1", "2"];
const VERSIONS = extend(extend(MAJORS));

test("the short cut for a bare version agrees with the library", () => {
  const differing = [...MAJORS, ...extend(MAJORS), ...VERSIONS].flatMap((requirement) =>
    [...VERSIONS, "1.2.1+spec-1.1.0", "1.2.1-rc.1"]
      .filter((version) => meetsRequirement(version, requirement) !== satisfies(version, `^${requirement}`))
      .map((version) => `${version} against ${requirement}`),
  );
  expect(differing).toEqual([]);
});
