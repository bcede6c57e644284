import { isWithin, normalize, relative, resolve } from "../../base/paths.js";
import type { Package } from "../../cargo/model.js";
import type { Session } from "../../expand/session.js";
import { lexFile } from "../../tokens/lexer.js";
import { stringValue } from "../../tokens/literal.js";
import type { Tokens } from "../../tokens/token.js";
import { holdsIn } from "../conditions.js";
import type { Report, Rule } from "../rule.js";
import { placeIn } from "../wording.js";

export const staleFiles: Rule = {
  name: "stale-files",
  severity: "warning",
  summary: "Nothing makes cargo rebuild a `#[files]` test when a file is added.",
  *run({ crates, analysis }): Generator<Report> {
    for (const checked of analysis.project ? crates : []) {
      const pkg = checked.crate.package;
      for (const { node, steps } of checked.stacks) {
        for (const remark of steps.flatMap(({ remarks }) => remarks)) {
          if (
            remark.kind !== "files" ||
            !checked.canHold(node.condition) ||
            isWatched(analysis.session, pkg, normalize(remark.folder))
          )
            continue;
          const folder = relative(pkg.folder, remark.folder) || ".";
          const script = pkg.buildScript ? relative(pkg.folder, pkg.buildScript) : "a new build.rs";
          yield {
            span: placeIn(node, remark.span),
            ...holdsIn(checked.crate, node.condition),
            message: `a file that is added to \`${folder}\` gets no test until something else causes a rebuild`,
            help: `put \`println!("cargo::rerun-if-changed=${folder}");\` in the \`main\` of ${script}`,
          };
        }
      }
    }
  },
};

function isWatched(session: Session, pkg: Package, folder: string): boolean {
  const script = pkg.buildScript === undefined ? undefined : session.source(pkg.buildScript);
  if (!script) return false;
  const lines = stringsIn(lexFile(script, 2021)).flatMap((text) => text.split("\n"));
  const requests = lines.filter((line) => line.includes("rerun-if-"));
  // Without any request, cargo watches the whole package.
  if (requests.length === 0) return isWithin(pkg.folder, folder);
  return requests.some((request) => {
    const path = /rerun-if-changed=(.*)/.exec(request)?.[1]?.trim();
    // A path that the script computes may well be this one.
    return (
      path !== undefined && (path === "" || path.includes("{") || isWithin(resolve(pkg.folder, path), folder))
    );
  });
}

function stringsIn(tokens: Tokens): string[] {
  return tokens.flatMap((token) =>
    token.kind === "group" ? stringsIn(token.tokens) : (stringValue(token) ?? []),
  );
}
