// The inside of items: macro calls in code, and the variables that hygiene alone keeps apart.

import type { CrateExpansion, Node } from "../../expand/model.js";
import { thrownProblem } from "../../expand/problems.js";
import type { Group, Tokens } from "../../tokens/token.js";
import { type CallOptions, Calls, type LeftCall } from "./calls.js";
import { whyUnwritable } from "./unwritable.js";
import type { Renaming } from "./variables.js";
import { type OuterCall, Walker } from "./walker.js";

export interface Rewritten {
  /** The whole item, with all changes. */
  readonly tokens: Tokens;
  /** Each with all changes in its tokens. */
  readonly outerCalls: readonly OuterCall[];
  readonly renamings: readonly Renaming[];
  readonly left: readonly LeftCall[];
}

/** `tokens` are those of the item of `node`, and none of them stands in two places. Nothing if they do not parse. */
export function rewriteItem(
  expansion: CrateExpansion,
  node: Node,
  tokens: Tokens,
  options: CallOptions,
): Rewritten | undefined {
  const kept = new Set<Group>();
  const refused: LeftCall[] = [];
  // Keeping a call changes which variables there are, so the walk then starts again.
  for (;;) {
    const calls = new Calls(expansion, node, { ...options, kept });
    const walker = new Walker(calls);
    const before = kept.size;
    const keep = (call: LeftCall["call"], message: string): void => {
      kept.add(call.input);
      refused.push({ call, cause: "refused", message });
    };
    try {
      walker.items(tokens, undefined);
      const renamings = walker.variables.rename(walker.changes);
      const outerCalls = walker.outerCalls.map((each) => ({
        ...each,
        tokens: walker.changes.applyTo(each.tokens),
      }));
      for (const each of outerCalls) {
        const reason = whyUnwritable(each.tokens, expansion);
        if (reason) keep(each.call, reason);
      }
      if (kept.size === before)
        return {
          tokens: walker.changes.applyTo(tokens),
          outerCalls,
          renamings,
          left: [...refused, ...calls.left],
        };
    } catch (error) {
      const { reason, message } = thrownProblem(error, node.item.span);
      if (reason === "internal-error") throw error;
      if (!walker.current || kept.has(walker.current.input)) return undefined;
      keep(walker.current, message);
    }
  }
}
