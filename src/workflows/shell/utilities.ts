// What the small programs print that scripts use to work out paths and arguments.

import { basename, dirname } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { bounded, FOREIGN, type Invocation, isKnown, namesIn, UNKNOWN } from "../model.js";
import { textsOf } from "../placed.js";

/** They print nothing that a script would use. */
const SILENT = namesIn(": chmod cp ln mkdir mv rm shopt sleep touch ulimit umask wait");
/** What they print is meant for `eval` or `sh`, and comes from outside the repository. */
const PRINTS_FOREIGN_CODE =
  /^(?:curl|wget|ssh-agent|dbus-launch|brew|conda|direnv|fnm|micromamba|opam|pyenv|rbenv)\b|^cargo .*\bshow-env\b/;
const SYSTEM_NAMES: Readonly<Record<string, string>> = { Linux: "Linux", macOS: "Darwin" };

/** The standard output of a program, with `UNKNOWN` for what cannot be told. */
export function outputOfProgram(machine: Machine, { words, cwd, input }: Invocation): string {
  const [program = "", ...args] = textsOf(words);
  const [first = "", second] = args.filter((arg) => !arg.startsWith("-"));
  const flags = args.filter((arg) => arg.startsWith("-") && arg !== "--").join(" ");
  const line = (text: string | undefined): string =>
    `${text !== undefined && isKnown(text) ? text : UNKNOWN}\n`;
  const path = first.replace(/(?<=.)\/$/, "");
  switch (program) {
    case "echo":
      return echoed(args);
    case "printf":
      return formatted(args[0] === "--" ? args.slice(1) : args);
    case "pwd":
      return line(cwd);
    case "dirname":
      return line(isKnown(path) ? dirname(path) || "." : path);
    case "basename": {
      const name = basename(path);
      return line(flags ? undefined : second && name.endsWith(second) ? name.slice(0, -second.length) : name);
    }
    case "realpath":
    case "readlink":
      return line(
        /^(?:-[fem])?$/.test(flags) && (flags || program === "realpath")
          ? changeFolder(cwd, path)
          : undefined,
      );
    case "uname":
      return line(flags === "" || flags === "-s" ? SYSTEM_NAMES[machine.runner.os] : undefined);
    case "cat":
      if (args.length === 0) return input?.text ?? UNKNOWN;
      return args.length === 1 ? contentOf(machine, changeFolder(cwd, first)) : line(undefined);
    case "tee":
      return input?.text ?? UNKNOWN;
    case "git":
      return line(
        args.join(" ") === "rev-parse --show-toplevel" ? machine.pathOf(machine.repository.root) : undefined,
      );
    default:
      if (SILENT.has(program)) return "";
      return PRINTS_FOREIGN_CODE.test([program, ...args].join(" ")) ? FOREIGN : line(undefined);
  }
}

/** The text of a file, if it is small and can be read. */
export function contentOf(machine: Machine, path: string): string {
  try {
    return bounded(machine.read(path)?.text ?? UNKNOWN);
  } catch {
    return UNKNOWN;
  }
}

function echoed(args: readonly string[]): string {
  const flags = /^-[neE]+$/.test(args[0] ?? "") ? (args[0] as string) : "";
  const text = args.slice(Number(flags !== "")).join(" ");
  return (flags.includes("e") ? unescaped(text) : text) + (flags.includes("n") ? "" : "\n");
}

/** The format is used again for as long as arguments are left. */
function formatted([format = "", ...args]: readonly string[]): string {
  if (/%[^s%]/.test(format.replaceAll("%%", "")) || format.startsWith("-"))
    return unescaped(format).replace(/%\S*/g, UNKNOWN);
  let [text, used] = ["", 0];
  do text += unescaped(format).replace(/%[s%]/g, (spec) => (spec === "%%" ? "%" : (args[used++] ?? "")));
  while (used > 0 && used < args.length && bounded(text) === text);
  return bounded(text);
}

function unescaped(text: string): string {
  return text.replaceAll("\\n", "\n").replaceAll("\\t", "\t");
}
