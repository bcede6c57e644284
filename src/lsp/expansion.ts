import type { Range } from "vscode-languageserver";
import { unreachedFile } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { renderFile, renderNodes, renderTests } from "../render/index.js";
import { selectLine } from "../service/lines.js";
import { outlineOf } from "./outline.js";
import { offsetAt } from "./positions.js";
import type { Workspace } from "./workspace.js";

/** What `everycase expand` prints for a file, or for the first line of a range. */
export function expansionOf(workspace: Workspace, path: string, range: Range | undefined): string {
  const outline = outlineOf(workspace, path);
  if (!outline) throw unreachedFile(workspace.analysesOfFile(path)([]), path);
  const { analysis, expansion, file } = outline;
  if (!range) return renderFile(expansion, file).code;
  const line = file.lineOf(offsetAt(file, range.start));
  const near = selectLine(expansion, outline.tests, file, line);
  if (!near.node && near.tests.length > 0) return renderTests(expansion, near.tests).code;
  // A module stands for files that were not on the way to this one.
  const whole = near.node?.child ? analysis.expand(expansion.crate) : expansion;
  const { node } = whole === expansion ? near : selectLine(whole, [], file, line);
  if (!node) throw new EverycaseError(`${analysis.relative(path)}:${line}: there is no item on this line`);
  return renderNodes(whole, [node]).code;
}
