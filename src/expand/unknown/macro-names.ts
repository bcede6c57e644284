import { crateName } from "../../base/crate-name.js";
import type { MacroKind } from "../../build/questions.js";
import { type SimplePath, spellPath } from "../../syntax/simple-path.js";
import type { Definition } from "../names/definition.js";

/** The macro's path from its own crate, if that is known; else as it is written. */
export function fullName(written: SimplePath | string, definition: Definition | undefined): string {
  if (definition?.kind === "procedural" || definition?.kind === "harmless-derive") return definition.name;
  if (definition?.kind === "external")
    return [crateName(definition.dependency.packageName), ...definition.path].join("::");
  return typeof written === "string" ? written : spellPath(written);
}

/** How messages spell a macro. */
export function labelOf(kind: MacroKind, name: string): string {
  if (kind === "function") return `${name}!`;
  return kind === "derive" ? `#[derive(${name})]` : `#[${name}]`;
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf(":") + 1);
}
