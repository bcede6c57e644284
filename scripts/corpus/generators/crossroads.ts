import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

const ARM_NAMES = ["a", "b2", "Upper", "_lead", "größe", "z"];
const ATTRIBUTES = ["#[ignore]", "#[should_panic]", "/// A comment.", "#[allow(unused)]", "#[cfg(test)]"];

export const generator: Generator = {
  deps: ["crossroads-0.1"],
  use(random) {
    const writer = new BodyWriter(random);
    const statements = random.many(1, 3, () => writer.statement());
    const others = random.shuffle(ATTRIBUTES).slice(0, random.int(0, 2));
    const above = others.splice(0, random.int(0, 1));
    const below = random.shuffle([...others, "#[test]"]);
    return [
      ...above,
      "#[crossroads::crossroads]",
      ...below,
      `${random.pick(["", "pub "])}fn forked() {`,
      "let mut total: i64 = 0;",
      ...statements,
      "assert!(total % 2 == 0);",
      "}",
    ].join("\n");
  },
};

class BodyWriter {
  /** Few enough that the paths stay in the dozens. */
  #forksLeft = 3;

  constructor(private readonly random: Random) {}

  statement(): string {
    const value = (): string => this.#value(2);
    return this.random.pick([
      () => `total += ${value()};`,
      () => `{ let n: i64 = ${value()}; total -= n; }`,
      () => this.#fork(() => `total += ${value()}`, "total += 1;"),
      () => `for _ in [${value()}] { total += ${value()}; }`,
      () => `#[cfg(any())] { ${value()}; }`,
      () => `{ fn nested() -> i64 { ${value()} } total += nested(); }`,
      () => `let Some(_) = Some(total) else { return }; // A comment.`,
    ])();
  }

  #value(depth: number): string {
    const number = `${this.random.int(0, 9)}i64`;
    if (depth === 0) return number;
    const inner = (): string => this.#value(depth - 1);
    const fork = (): string => this.#fork(inner, number);
    return this.random.pick([
      fork,
      fork,
      () => `(${fork()}) * ${inner()}`,
      () => `i64::max(${inner()}, ${fork()})`,
      () => `(|n: i64| n + ${fork()})(${inner()})`,
      () => `if 4 < ${fork()} { ${inner()} } else { ${fork()} }`,
      () => `[${fork()}; 2][1]`,
      () => `match ${fork()} { 0 => ${inner()}, _ => ${fork()} }`,
      () => `(${inner()}, -${fork()}).1`,
    ])();
  }

  #fork(body: () => string, otherwise: string): string {
    const { random } = this;
    if (this.#forksLeft === 0) return otherwise;
    this.#forksLeft--;
    const arms = random
      .shuffle(ARM_NAMES)
      .slice(0, random.int(1, 3))
      .map((name) => {
        const pattern = random.pick([name, name, `ref ${name}`, `${name} @ _`, `${name} if false`]);
        return random.chance(0.4) ? `${pattern} => { ${body()} }` : `${pattern} => ${body()},`;
      });
    return `match ${random.pick(["fork!()", "fork![]", "fork::a!(1)"])} {\n${arms.join("\n")}\n}`;
  }
}
