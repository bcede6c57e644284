// The `ci` table of the Cargo metadata, in which a project says what a step or another CI service runs.

import { settingsTables } from "../analysis/settings.js";
import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { dirname } from "../base/paths.js";
import { didYouMean } from "../base/suggest.js";
import { manifestLine } from "../cargo/index.js";
import type { Workspace } from "../cargo/model.js";
import { SourceFile, type Span } from "../tokens/span.js";
import type { Placed } from "./placed.js";

const KINDS = ["steps", "services"] as const;

export interface Declaration {
  readonly kind: (typeof KINDS)[number];
  /** A step's name, an action or the start of a command; or the file or name of a service. */
  readonly key: string;
  readonly span: Span;
  /** Shell commands. */
  readonly commands: readonly Placed[];
  /** That of the manifest, where the commands start. */
  readonly folder: string;
}

/** Those of the workspace and of all its members. Throws `EverycaseError` at a malformed one. */
export function readDeclarations(files: FileSource, workspace: Workspace): Declaration[] {
  const owners = [undefined, ...workspace.members].filter((pkg) => (pkg ?? workspace).metadata !== undefined);
  return owners.flatMap((pkg) => {
    const { values, place } = settingsTables(files, workspace, pkg).at(-1) ?? {};
    if (values?.ci === undefined || !place) return [];
    const { manifestPath } = pkg ?? workspace;
    const file = new SourceFile(manifestPath, readText(files, manifestPath) ?? "");
    const fail = (keys: readonly string[], cause: string): never => {
      throw new EverycaseError(`${place(["ci", ...keys])}: ${cause}`);
    };
    const entriesOf = (table: unknown, keys: readonly string[]): [string, unknown][] =>
      typeof table === "object" && table !== null && !Array.isArray(table)
        ? Object.entries(table)
        : fail(keys, `\`${["ci", ...keys].join(".")}\` must be a table`);
    return entriesOf(values.ci, []).flatMap(([name, table]) => {
      const kind =
        KINDS.find((each) => each === name) ??
        fail([name], `\`ci\` has no table \`${name}\`${didYouMean(name, KINDS)}`);
      return entriesOf(table, [kind]).map(([key, value]): Declaration => {
        const texts = [value].flat();
        if (key.trim() === "") fail([kind, key], "the key must not be empty");
        if (!texts.every((text) => typeof text === "string"))
          return fail(
            [kind, key],
            `\`${key}\` must be a command or a list of commands; \`[]\` says that it runs no test`,
          );
        const line = manifestLine(files, manifestPath, [
          pkg ? "package" : "workspace",
          "metadata",
          "everycase",
          "ci",
          kind,
          key,
        ]);
        const start = file.lineStart(line);
        const span = {
          file,
          start,
          end: start + file.text.slice(start, file.lineStart(line + 1)).trimEnd().length,
        };
        return {
          kind,
          key,
          span,
          commands: texts.map((text) => placedAfter(span, text)),
          folder: dirname(manifestPath),
        };
      });
    });
  });
}

/** A string with escapes is not found as it is, and points at its key. */
function placedAfter(key: Span, text: string): Placed {
  const { file } = key;
  const at = file.text.indexOf(text, file.text.indexOf("=", key.start));
  return { text, spanOf: (start, end) => (at < 0 ? key : { file, start: at + start, end: at + end }) };
}
