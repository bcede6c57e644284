import { lexText } from "../tokens/lexer.js";
import { Refusal } from "../tokens/refusal.js";
import { scan } from "../tokens/scan.js";
import { SourceFile } from "../tokens/span.js";
import { type Predicate, parseCfgArguments } from "./predicate.js";

/** Reads what `spellPredicate` writes. Throws a `Refusal` for anything that could not stand in `cfg(..)`. */
export function parseCondition(text: string): Predicate {
  const span = { file: new SourceFile("", text), start: 0, end: text.length };
  const [fault] = scan(text).faults;
  if (fault) throw new Refusal(span, fault.message);
  return parseCfgArguments(lexText(text), span);
}
