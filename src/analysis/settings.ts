// The `metadata.everycase` tables of a workspace and its packages.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { relative } from "../base/paths.js";
import { didYouMean } from "../base/suggest.js";
import { manifestLine } from "../cargo/index.js";
import type { Package, Workspace } from "../cargo/model.js";

const KEYS = ["macros", "checks", "listing-harnesses", "ci"] as const;

export interface SettingsTable {
  readonly values: Readonly<Partial<Record<(typeof KEYS)[number], unknown>>>;
  /** `Cargo.toml:LINE` of a key below the table, for an error. */
  place(keys: readonly string[]): string;
}

/** The workspace's table and then the package's, which overrides it. Those that are absent are left out. */
export function settingsTables(
  files: FileSource,
  workspace: Workspace,
  pkg: Package | undefined,
): SettingsTable[] {
  const owners = [["workspace", workspace] as const, ["package", pkg] as const];
  return owners.flatMap(([section, owner]) => {
    if (owner?.metadata === undefined) return [];
    const { manifestPath, metadata: values } = owner;
    const place = (keys: readonly string[]): string => {
      const line = manifestLine(files, manifestPath, [section, "metadata", "everycase", ...keys]);
      return `${relative(workspace.root, manifestPath)}:${line}`;
    };
    if (typeof values !== "object" || values === null || Array.isArray(values)) {
      throw new EverycaseError(`${place([])}: \`${section}.metadata.everycase\` must be a table`);
    }
    const stray = Object.keys(values).find((key) => !KEYS.some((known) => known === key));
    if (stray === undefined) return [{ values, place }];
    throw new EverycaseError(
      `${place([stray])}: everycase has no setting \`${stray}\`${didYouMean(stray, KEYS)}`,
    );
  });
}
