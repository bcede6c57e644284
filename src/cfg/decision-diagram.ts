// Binary decision diagrams: Boolean functions in a form where equal functions are the same number.

/** A function of the variables 0, 1, 2 and so on. It means something only to the `Diagrams` that made it. */
export type Diagram = number;

export const FALSE: Diagram = 0;
export const TRUE: Diagram = 1;

/** Thrown when the diagrams pass `MOST_STEPS`. Some functions have no small diagram. */
export class TooComplex extends Error {}

const MOST_STEPS = 60_000;

interface Branch {
  readonly variable: number;
  readonly off: Diagram;
  readonly on: Diagram;
}

/** Values for some of the variables. The others do not matter. */
export interface Choice {
  readonly cost: number;
  readonly values: readonly (readonly [variable: number, isOn: boolean])[];
}

export class Diagrams {
  readonly #branches: Branch[] = [FALSE, TRUE].map((it) => ({ variable: Infinity, off: it, on: it }));
  readonly #unique = new Map<string, Diagram>();
  readonly #results = new Map<string, Diagram>();

  variable(index: number): Diagram {
    return this.#branch(index, FALSE, TRUE);
  }

  and(left: Diagram, right: Diagram): Diagram {
    return this.#choose(left, right, FALSE);
  }

  or(left: Diagram, right: Diagram): Diagram {
    return this.#choose(left, TRUE, right);
  }

  not(operand: Diagram): Diagram {
    return this.#choose(operand, FALSE, TRUE);
  }

  /** The cheapest way to make the function true. Each variable must have one value that costs nothing. */
  cheapest(root: Diagram, costOf: (variable: number, isOn: boolean) => number): Choice | undefined {
    const best = new Map<Diagram, Choice | undefined>([
      [FALSE, undefined],
      [TRUE, { cost: 0, values: [] }],
    ]);
    const visit = (diagram: Diagram): Choice | undefined => {
      if (best.has(diagram)) return best.get(diagram);
      const { variable, off, on } = this.#branches[diagram] as Branch;
      const [ifOn, ifOff] = [true, false].map((isOn): Choice | undefined => {
        const rest = visit(isOn ? on : off);
        return (
          rest && { cost: rest.cost + costOf(variable, isOn), values: [[variable, isOn], ...rest.values] }
        );
      });
      const choice = ifOn && (!ifOff || ifOn.cost <= ifOff.cost) ? ifOn : ifOff;
      best.set(diagram, choice);
      return choice;
    };
    return visit(root);
  }

  /** If `test` then `yes`, else `no`. */
  #choose(test: Diagram, yes: Diagram, no: Diagram): Diagram {
    if (test === TRUE || yes === no) return yes;
    if (test === FALSE) return no;
    if (yes === TRUE && no === FALSE) return test;
    const key = `${test} ${yes} ${no}`;
    const known = this.#results.get(key);
    if (known !== undefined) return known;
    if (this.#results.size > MOST_STEPS) throw new TooComplex();
    const at = (diagram: Diagram): Branch => this.#branches[diagram] as Branch;
    const variable = Math.min(at(test).variable, at(yes).variable, at(no).variable);
    const half = (side: "off" | "on"): Diagram => {
      const part = (diagram: Diagram): Diagram =>
        at(diagram).variable === variable ? at(diagram)[side] : diagram;
      return this.#choose(part(test), part(yes), part(no));
    };
    const result = this.#branch(variable, half("off"), half("on"));
    this.#results.set(key, result);
    return result;
  }

  #branch(variable: number, off: Diagram, on: Diagram): Diagram {
    if (off === on) return off;
    const key = `${variable} ${off} ${on}`;
    const diagram = this.#unique.get(key) ?? this.#branches.push({ variable, off, on }) - 1;
    this.#unique.set(key, diagram);
    return diagram;
  }
}
