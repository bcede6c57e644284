import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

const RADIXES = [
  ["", 10],
  ["0x", 16],
  ["0o", 8],
  ["0b", 2],
] as const;

export const generator: Generator = {
  deps: ["function-like"],
  use(random) {
    const test = "#[test] fn case_~N() { let _ = (N, [N]); }";
    const body = random.chance(0.5) ? test : `mod inner { #(${test})* #[test] fn once() { #(let _ = N;)* } }`;
    return `seq_macro::seq!(N in ${ends(random).join(random.pick(["..", "..="]))} { ${body} });`;
  },
};

function ends(random: Random): string[] {
  const start = random.int(1, 20);
  const values = [start, start + random.int(-1, 5)];
  if (random.chance(0.2)) {
    const prefix = random.pick(["", "b"]);
    return values.map((value) => `${prefix}'${String.fromCharCode(97 + value)}'`);
  }
  const [prefix, radix] = random.pick(RADIXES);
  return values.map((value) => {
    const digits = value.toString(radix).padStart(random.int(0, 4), "0");
    return prefix + (random.chance(0.3) ? digits.toUpperCase() : digits) + random.pick(["", "", "_u32"]);
  });
}
