// All output goes through here, so that no text from a project can steer a terminal or a CI log.

import { fstatSync } from "node:fs";
import { clearProgress } from "./progress.js";

export type ColorChoice = "auto" | "always" | "never";

const STYLES = {
  error: "1;31",
  warning: "1;33",
  note: "1;32",
  heading: "1;32",
  gutter: "1;34",
  bold: "1",
  dim: "2",
};

export type Style = keyof typeof STYLES;

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROLS = /(?!\r\n)[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Only the names of GitHub's commands count, so that a line of Rust may start with `::core::`. */
const GITHUB_COMMAND =
  /(?<=^|\n)([^\S\n]*):(?=:(?:debug|echo|endgroup|error|group|notice|warning|\w+-[\w-]+)(?![\w-]))/gi;
/** The commands of Azure Pipelines and TeamCity, and GitHub's older ones. They count anywhere in a line. */
const HASH_COMMAND = /#(?=#(?:vso|teamcity)?\[)/gi;
const CI_VARIABLES = ["CI", "GITHUB_ACTIONS", "TF_BUILD", "TEAMCITY_VERSION"];

export class Channel {
  readonly hasColor: boolean;

  constructor(
    private readonly stream: NodeJS.WriteStream & { readonly fd: number },
    color: ColorChoice,
  ) {
    const isWanted = stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    this.hasColor = color === "always" || (color === "auto" && isWanted);
  }

  get isTerminal(): boolean {
    return this.stream.isTTY === true;
  }

  /** Whether what is written may be shown. A CI runner reads its log from a pipe, so there only a file is safe. */
  get mayBeShown(): boolean {
    const isCi = CI_VARIABLES.some((name) => !["", "0", "false"].includes(process.env[name] ?? ""));
    return this.isTerminal || (isCi && !fstatSync(this.stream.fd).isFile());
  }

  /** The caller has passed any text of the project's through `inert`. */
  write(text: string): void {
    if (text === "") return;
    clearProgress();
    this.stream.write(text);
  }

  paint(style: Style, text: string): string {
    return this.hasColor ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  json(document: unknown): void {
    this.write(`${inertJson(document)}\n`);
  }
}

export class Terminal {
  readonly out: Channel;
  readonly err: Channel;

  constructor(color: ColorChoice = "auto") {
    this.out = new Channel(process.stdout, color);
    this.err = new Channel(process.stderr, color);
  }

  message(level: "error" | "warning" | "note", text: string): void {
    this.err.write(`${this.err.paint(level, level)}: ${inert(text)}\n`);
  }
}

/** Text that shows its control characters, and that no CI runner takes for a command of its own. */
export function inert(text: string): string {
  return text
    .replace(CONTROLS, spellControl)
    .replace(GITHUB_COMMAND, "$1\\u{3a}")
    .replace(HASH_COMMAND, "\\u{23}");
}

/** The same for text that must stay on one line, such as a name or a path. */
export function inertLine(text: string): string {
  return inert(text).replace(/\r?\n/g, "\\n");
}

/** JSON with the same value, and as inert. */
export function inertJson(value: unknown): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(CONTROLS, escapeUnit).replace(HASH_COMMAND, escapeUnit);
}

function spellControl(character: string): string {
  return `\\u{${character.charCodeAt(0).toString(16)}}`;
}
