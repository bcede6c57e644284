// What the actions of other repositories do to a job's tests. Their code is not here, so they are known by name.

import { Obscure, type Placed, UNKNOWN, wholeSpan } from "./model.js";
import { mentionsTests } from "./programs.js";

export interface ActionEffects {
  /** A command line that it runs. */
  readonly script?: Placed;
  readonly exports?: readonly (readonly [string, string])[];
  /** It installs a toolchain for another platform than the runner's own. */
  readonly changesPlatform?: boolean;
  /** The folder, below the runner's workspace, that it puts this repository in. Unknown if it puts another there. */
  readonly checkout?: string;
}

const CARGO_ACTIONS = ["actions-rs/cargo", "clechasseur/rs-cargo"];
const TESTING_NAME = /tarpaulin|nextest|\btests?\b(?!-?(?:report|result|summary))|cargo-(?:make|mutants)/;
const COMMAND_INPUT = /^(?:run|script|commands?|cmd|args|arguments|tasks?|custom-script)$/i;

/** Throws `Obscure` if the action may run tests in a way that is not followed. */
export function effectsOfAction(uses: Placed, inputs: ReadonlyMap<string, Placed>): ActionEffects {
  const [name = "", version = ""] = uses.text.toLowerCase().split("@");
  const input = (key: string): string => inputs.get(key)?.text ?? "";
  if (CARGO_ACTIONS.includes(name)) return { script: cargoLine(uses, inputs) };
  if (name === "actions/checkout") {
    if (!input("repository")) return { checkout: input("path") };
    return input("path") ? {} : { checkout: UNKNOWN };
  }
  if (name === "taiki-e/setup-cross-toolchain-action")
    return { exports: [["CARGO_BUILD_TARGET", input("target")]] };
  if (/toolchain|setup-rust|rustup/.test(name)) {
    const changesPlatform = /i[56]86|-gnu|-musl/.test(version + input("toolchain") + input("rust-version"));
    return { changesPlatform, exports: input("rustflags") ? [["RUSTFLAGS", input("rustflags")]] : [] };
  }
  const isTesting = ([key, { text }]: [string, Placed]): boolean =>
    /\b(?:cargo|cross)\s[^\n]*test/.test(text) ||
    (COMMAND_INPUT.test(key) && (mentionsTests(text) || /\b(?:test|both)\b/.test(text)));
  const isReporting = /^actions\/|install|report|result|cache|comment|codecov/.test(name);
  if (!isReporting && (TESTING_NAME.test(name) || [...inputs].some(isTesting)))
    throw new Obscure(wholeSpan(uses), `\`${name}\` may run tests`);
  return {};
}

function cargoLine(uses: Placed, inputs: ReadonlyMap<string, Placed>): Placed {
  const [command = uses, args] = [inputs.get("command"), inputs.get("args")];
  const head = `cargo ${command.text} `;
  return {
    text: head + (args?.text.replaceAll("\n", " ") ?? ""),
    spanOf: (start, end) =>
      args && start >= head.length ? args.spanOf(start - head.length, end - head.length) : wholeSpan(command),
  };
}
