// The work that the background process does. Only that process loads it.

import { projectDiagnostics } from "./project-diagnostics.js";
import { workspaceSymbols } from "./symbols.js";
import { testTargets } from "./test-targets.js";
import type { EditorState, Workspace } from "./workspace.js";

const JOBS = { diagnostics: projectDiagnostics, tests: testTargets, symbols: workspaceSymbols };

export type JobName = keyof typeof JOBS;
export type Result<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly state: EditorState;
  readonly query?: string;
}

export function doJob<Name extends JobName>(workspace: Workspace, job: Job<Name>): Result<Name> {
  workspace.update(job.state);
  return JOBS[job.name](workspace, job.query ?? "") as Result<Name>;
}
