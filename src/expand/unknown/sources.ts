// Hands the source of a macro or a build script to the judge of `macros/source`, with its modules expanded.

import { relative } from "../../base/paths.js";
import type { Crate } from "../../cargo/model.js";
import type { Concern, CrateSource, Judgement, SourceModule } from "../../macros/source/index.js";
import { lineOf } from "../../tokens/span.js";
import { nameOf } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import type { ProceduralDefinition } from "../names/definition.js";
import type { ModuleState } from "../tree.js";

/** With these, some of a crate's code has not been seen. */
const UNREAD: ReadonlySet<string> = new Set(["missing-file", "unreadable-file", "syntax-error", "limit"]);

export function judgeMacro(
  expander: Expander,
  { crate, entry }: ProceduralDefinition,
  concern: Concern,
): Judgement {
  return noted(expander, expander.session.judge.judgeMacro(crate, entry, concern));
}

export function judgeScript(expander: Expander, script: Crate, concern: Concern): Judgement {
  return noted(expander, expander.session.judge.judgeScript(script, concern));
}

/** Such as "writes a test attribute at src/lib.rs:12 of `my_macros`". */
export function describeSign({ what, span, crate }: NonNullable<Judgement["sign"]>): string {
  const { folder, name } = crate.package;
  return `${what} at ${relative(folder, span.file.path)}:${lineOf(span)} of \`${name}\``;
}

export function crateSource(expander: Expander): CrateSource {
  expander.finish(() => expander.openBelow(expander.root));
  const isComplete = !expander.problems.all.some(({ reason }) => UNREAD.has(reason));
  return { root: moduleSource(expander, expander.root), isComplete, reads: expander.reads };
}

function moduleSource(expander: Expander, { nodes }: ModuleState): SourceModule {
  const compiled = nodes.filter(
    (node) => !node.step && node.registrations.length === 0 && expander.truthOf(node.condition) !== false,
  );
  return {
    items: compiled.flatMap(({ item }) => (item.kind === "mod" ? [] : item)),
    children: compiled.flatMap(({ item, child }) =>
      child && item.name ? { name: nameOf(item.name), module: moduleSource(expander, child) } : [],
    ),
  };
}

function noted(expander: Expander, judgement: Judgement): Judgement {
  expander.reads.include(judgement.reads);
  return judgement;
}
