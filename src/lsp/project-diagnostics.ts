import type { Diagnostic } from "vscode-languageserver";
import { cached } from "../base/lazy.js";
import { checkProject, RULES } from "../checks/index.js";
import { findWorkflows } from "../workflows/index.js";
import { walkWorkflows } from "../workflows/jobs.js";
import { diagnosticOf } from "./diagnostics.js";
import { locationOf } from "./positions.js";
import { unlessRefused } from "./refusals.js";
import type { Workspace } from "./workspace.js";

/** By URI, what the rules that need the whole project find in the packages of the open files. */
export function projectDiagnostics(workspace: Workspace): Record<string, Diagnostic[]> {
  const rules = RULES.filter(({ needsWholeProject }) => needsWholeProject);
  const analyses = new Set(
    workspace.ownSources.flatMap((path) => unlessRefused(() => [workspace.analysesOfFile(path)([])])),
  );
  const findings = [...analyses].flatMap((analysis) =>
    unlessRefused(() => checkProject(analysis, walkWorkflows(findWorkflows(analysis)), rules).findings),
  );
  // Each package of a workspace repeats what is wrong with the workflows.
  const found = new Map<string, Map<string, Diagnostic>>();
  for (const finding of findings) {
    const inFile = cached(found, locationOf(workspace, finding.span).uri, () => new Map());
    inFile.set(`${finding.rule} ${finding.span.start}`, diagnosticOf(workspace, finding));
  }
  return Object.fromEntries([...found].map(([uri, inFile]) => [uri, [...inFile.values()]]));
}
