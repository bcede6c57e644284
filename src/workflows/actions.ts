// What the actions of other repositories do to a job's tests. Their code is not here, so they are known by name.

import { changeFolder, type Machine } from "./machine.js";
import { isKnown, MAYBE_PLAIN_RUSTFLAGS, type Setting } from "./model.js";
import { joinPlaced, type Placed, replacePlaced, standingFor, wholeSpan } from "./placed.js";
import { buildMayRunTests } from "./programs/containers.js";
import { mayRunTests, textMayRunTests } from "./programs/guesses.js";
import { hooksMayRunTests } from "./programs/index.js";
import { followBash } from "./shell/bash.js";

interface Action {
  readonly uses: Placed;
  /** In lower case, without the version. */
  readonly name: string;
  readonly version: string;
  readonly inputs: ReadonlyMap<string, Placed>;
  /** Its `cwd` is the runner's workspace. */
  readonly setting: Setting;
  input(key: string): string;
}

const KNOWN_ACTIONS: readonly (readonly [RegExp, (machine: Machine, action: Action) => void])[] = [
  [/^actions\/checkout$/, checkOut],
  [/^(?:actions-rs\/cargo|clechasseur\/rs-cargo)$/, runCargo],
  [/^nick-(?:fields|invision)\/retry$/, retry],
  [
    /^taiki-e\/setup-cross-toolchain-action$/,
    (machine, { input, setting }) => machine.export("CARGO_BUILD_TARGET", input("target"), setting.isCertain),
  ],
  [/toolchain|setup-rust|rustup/, setUpRust],
  [/^(?:docker|depot)\/build-push-action$/, buildImage],
  [
    /^(?:pre-commit\/action|j178\/prek-action)$/,
    (machine, action) => refuseIf(hooksMayRunTests(machine), action),
  ],
  [
    /^actions\/github-script$/,
    (machine, action) =>
      refuseIf(textMayRunTests(machine, action.input("script"), { ...action.setting, args: [] }), action),
  ],
];

const TESTING_NAME =
  /^docker:|bake-action|docker-run|compose|devcontainers\/ci|tarpaulin|nextest|\btests?\b(?!-?(?:report|result|summary))|cargo-(?:make|mutants)/;
const REPORTING_NAME = /^actions\/|install|setup|report|result|cache|comment|codecov/;
const COMMAND_INPUT = /^(?:run|script|commands?|cmd|runcmd|custom-script)$/i;
const ARGUMENT_INPUT = /^(?:commands?|cmd|args|arguments|tasks?)$/i;
/** These start another system, whose tests may then run. */
const OTHER_MACHINE = /-vm$|^cross-platform-actions\/|run-on-arch|emulator|cross/;

/** Throws `Obscure` if the action may run tests in a way that is not followed. */
export function followAction(
  machine: Machine,
  uses: Placed,
  inputs: ReadonlyMap<string, Placed>,
  setting: Setting,
): void {
  const [name = "", version = ""] = uses.text.toLowerCase().split("@");
  const action: Action = {
    uses,
    name,
    version,
    inputs,
    setting,
    input: (key) => inputs.get(key)?.text ?? "",
  };
  const known = name.startsWith("docker:")
    ? undefined
    : KNOWN_ACTIONS.find(([pattern]) => pattern.test(name));
  if (known) {
    known[1](machine, action);
    return;
  }
  const isTesting = ([key, value]: [string, Placed]): boolean =>
    (ARGUMENT_INPUT.test(key) && /(?:^|\s)(?:test|nextest|both)(?:\s|$)/.test(value.text)) ||
    (COMMAND_INPUT.test(key)
      ? machine.repository.collector.mayFindTests(
          wholeSpan(uses),
          () => void followBash(machine.container(), value, setting),
        )
      : /\b(?:cargo|cross) +(?:\S+ +){0,3}?(?:nex)?test\b/.test(value.text) && !REPORTING_NAME.test(name));
  refuseIf((TESTING_NAME.test(name) && !REPORTING_NAME.test(name)) || [...inputs].some(isTesting), action);
}

function refuseIf(mayTest: boolean, { uses, name }: Action): void {
  if (mayTest) throw mayRunTests(standingFor(uses, name), OTHER_MACHINE.test(name) ? { os: undefined } : {});
}

/** A repository that an expression names is taken to be this one, or a fork of it. */
function checkOut(machine: Machine, { input }: Action): void {
  machine.checkOut(input("path") || ".", input("repository") === "" || !isKnown(input("repository")));
}

function runCargo(machine: Machine, action: Action): void {
  const { uses, inputs, input } = action;
  const head = standingFor(
    inputs.get("command") ?? uses,
    `cargo ${input("toolchain") && `+${input("toolchain")}`} ${input("command")} `,
  );
  const args = replacePlaced(inputs.get("args") ?? standingFor(uses, ""), /\n/g, () => " ");
  followBash(machine, joinPlaced([head, args]), {
    ...action.setting,
    cwd: changeFolder(action.setting.cwd, input("working-directory") || "."),
  });
}

function retry(machine: Machine, { inputs, setting }: Action): void {
  const command = inputs.get("command");
  if (command) followBash(machine, command, setting);
}

function setUpRust(machine: Machine, action: Action): void {
  const { name, version, input, inputs, setting } = action;
  const named =
    ["toolchain", "rust-version", "channel"].map(input).find(Boolean) ??
    (name.startsWith("dtolnay/") ? version : "");
  // Of several toolchains, the last becomes the default.
  if (named) machine.chooseToolchain(named.split(",").at(-1)?.trim() ?? "", setting.isCertain);
  const setsDefault = name === "actions-rust-lang/setup-rust-toolchain" && !inputs.has("rustflags");
  const flags = setsDefault ? defaultRustflags(action) : input("rustflags");
  if (flags && !setting.env.has("RUSTFLAGS"))
    machine.export("RUSTFLAGS", flags, setting.isCertain || !/cfg/.test(flags));
}

/** Version 1 sets `RUSTFLAGS`, and so replaces the flags of cargo's configuration. Later ones do not. */
function defaultRustflags({ uses, version }: Action): string {
  const { file, end } = wholeSpan(uses);
  // An action that is pinned to a commit mostly has its version in a comment.
  const comment = /^["']?[ \t]+#[^\n\d]*(\d+)/.exec(file.text.slice(end, end + 80))?.[1];
  const major = /^v?(\d{1,3})(?:\.|$)/.exec(version)?.[1] ?? comment;
  if (major === undefined) return version === "main" ? "" : MAYBE_PLAIN_RUSTFLAGS;
  return major === "1" ? "-D warnings" : "";
}

function buildImage(machine: Machine, action: Action): void {
  const { input, setting } = action;
  const own = machine.pathOf(machine.repository.root);
  const context = input("context") ? changeFolder(setting.cwd, input("context")) : own;
  const file = input("file")
    ? changeFolder(input("context") ? setting.cwd : own, input("file"))
    : changeFolder(context, "Dockerfile");
  refuseIf(buildMayRunTests(machine, file, context), action);
}
