// The commands that change the shell's own variables, arguments and folder.

import { changeFolder, HOME } from "../machine.js";
import { isKnown, UNKNOWN } from "../model.js";
import { type Placed, textsOf } from "../placed.js";
import type { State } from "./state.js";

/** Gives false if the command is no such builtin. */
export function changeState(state: State, name: string, words: readonly Placed[]): boolean {
  const args = textsOf(words);
  const operands = args.filter((arg) => !/^-./.test(arg));
  switch (name) {
    case "pushd":
      state.pushedFolders = [...state.pushedFolders, state.cwd];
      state.cwd = changeFolder(state.cwd, operands[0] ?? UNKNOWN);
      return true;
    case "popd":
      state.cwd = state.pushedFolders.at(-1) ?? UNKNOWN;
      state.pushedFolders = state.pushedFolders.slice(0, -1);
      return true;
    case "cd": {
      const [folder = HOME] = operands;
      const next = changeFolder(state.cwd, folder === "-" ? (state.get("OLDPWD")[0] ?? UNKNOWN) : folder);
      state.set("OLDPWD", [state.cwd]);
      state.cwd = next;
      return true;
    }
    case "unset":
      for (const operand of operands) state.set(operand, []);
      return true;
    case "shift": {
      const last = state.args.at(-1);
      const rest = state.args.slice(Number(operands[0] ?? 1));
      // An unknown argument at the end may stand for any number of them.
      state.args = rest.length === 0 && last && !isKnown(last.text) ? [last] : rest;
      return true;
    }
    case "set":
      if (args.some((arg) => /^[-+]\w*a|^allexport$/.test(arg)))
        state.exportsAll = args[0]?.startsWith("-") === true;
      if (args.includes("--")) state.args = words.slice(args.indexOf("--") + 1);
      return true;
    default:
      return false;
  }
}

/** The variables to which a command gives values that cannot be known. */
export function variablesFilledBy(name: string, args: readonly string[]): readonly string[] {
  if (name === "printf") return args[0] === "-v" ? args.slice(1, 2) : [];
  return ["read", "mapfile", "readarray", "getopts"].includes(name)
    ? args.filter((arg) => /^\w+$/.test(arg))
    : [];
}
