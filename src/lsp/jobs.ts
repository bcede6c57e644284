// The work that the background process does.

import type { EditorProject } from "../api/editor.js";
import type { EditorState } from "../api/editor-types.js";

export type JobName = "projectMarkers" | "tests" | "search";
export type Result<Name extends JobName> = Awaited<ReturnType<EditorProject[Name]>>;

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly state: EditorState;
  readonly query?: string;
}

export async function doJob<Name extends JobName>(
  project: EditorProject,
  job: Job<Name>,
): Promise<Result<Name>> {
  await project.ready;
  project.update(job.state);
  return (await project[job.name](job.query ?? "")) as Result<Name>;
}
