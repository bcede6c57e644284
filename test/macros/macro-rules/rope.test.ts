import fc from "fast-check";
import { expect, test } from "vitest";
import { concat, cut, EMPTY, ropeOf, tokensOf } from "../../../src/macros/macro-rules/rope.js";

const edit = fc.tuple(fc.constantFrom("append", "prepend", "cut", "rotate"), fc.nat(200), fc.nat(40));

test("a rope holds what an array would, and stays balanced", () => {
  let serial = 0;
  const fresh = (length) => Array.from({ length }, () => ({ kind: "literal", text: `${serial++}` }));
  const property = fc.property(fc.array(edit, { maxLength: 60, size: "max" }), (edits) => {
    let [rope, array] = [EMPTY, []];
    for (const [kind, count, other] of edits) {
      const added = fresh(count);
      const [start, end] = [Math.min(other, array.length), Math.max(array.length - (count % 20), other)];
      if (kind === "append") [rope, array] = [concat(rope, ropeOf(added)), [...array, ...added]];
      if (kind === "prepend") [rope, array] = [concat(ropeOf(added), rope), [...added, ...array]];
      if (kind === "cut") [rope, array] = [cut(rope, start, end), array.slice(start, end)];
      if (kind === "rotate") {
        rope = concat(cut(rope, start, rope.length), cut(rope, 0, start));
        array = [...array.slice(start), ...array.slice(0, start)];
      }
    }
    expect(
      tokensOf(rope)
        .map(({ text }) => text)
        .join(),
    ).toBe(array.map(({ text }) => text).join());
    expect(rope.height).toBeLessThanOrEqual(1.5 * Math.log2(array.length + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
