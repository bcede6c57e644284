// How loud each finding is: by the Cargo metadata, and by comments in the source.

import type { Analysis } from "../analysis/analysis.js";
import { settingsTables } from "../analysis/settings.js";
import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import type { Package } from "../cargo/model.js";
import type { Span } from "../tokens/span.js";
import type { Level, Rule } from "./rule.js";

const LEVELS: ReadonlyMap<unknown, Level> = new Map<unknown, Level>([
  ["allow", "allow"],
  ["warn", "warning"],
  ["deny", "error"],
]);

/** The levels that the metadata sets for a package, by rule. */
export function levelsOf(
  analysis: Analysis,
  pkg: Package | undefined,
  rules: readonly Rule[],
): ReadonlyMap<string, Level> {
  const levels = new Map<string, Level>();
  const { project, host } = analysis;
  const names = rules.map(({ name }) => name);
  for (const { values, place } of project ? settingsTables(host.files, project.workspace, pkg) : []) {
    const { checks = {} } = values;
    if (typeof checks !== "object" || checks === null)
      throw new EverycaseError(`${place(["checks"])}: \`checks\` must be a table`);
    for (const [name, written] of Object.entries(checks)) {
      const level = LEVELS.get(written);
      const fault = names.includes(name)
        ? !level && `the level of \`${name}\` must be "allow", "warn" or "deny"`
        : `there is no rule \`${name}\`${didYouMean(name, names)}`;
      if (fault || !level) throw new EverycaseError(`${place(["checks", name])}: ${fault}`);
      levels.set(name, level);
    }
  }
  return levels;
}

/** Whether `everycase: allow(RULE)` stands in a comment on the line, or above it in the same item or step. */
export function isAllowedByComment({ file, start }: Span, rule: string): boolean {
  const first = file.lineOf(start);
  const isRust = !/\.(?:toml|ya?ml)$/.test(file.path);
  // The first line of a YAML step, or of a TOML entry.
  let hasReachedStart = false;
  for (let line = first; line >= 1; line--) {
    const text = file.text.slice(file.lineStart(line), file.lineStart(line + 1)).trim();
    const isComment = /^(?:\/\/|\/\*|#(?![[!]))/.test(text);
    if (line < first && !isComment && (isRust ? endsAnother(text) : hasReachedStart)) return false;
    hasReachedStart ||= (file.path.endsWith(".toml") ? /^[\w"'-]+\s*=/ : /^- /).test(text);
    const allowed = /(?:\/\/|\/\*|#)[\s/!]{0,80}everycase: *allow\(([^)]{0,400})\)/
      .exec(text)?.[1]
      ?.split(",");
    if (allowed?.some((name) => name.trim() === rule)) return true;
  }
  return false;
}

function endsAnother(line: string): boolean {
  return line === "" || /[;{}]\s*(?:\/\/.*)?$/.test(line);
}
