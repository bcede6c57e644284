// The work that the background process does.

import type { EditorProject } from "../api/editor.js";
import type { EditorState } from "../api/editor-types.js";

/** A real macro whose output calls another costs one more. */
const MOST_BUILDS = 32;

export type JobName = "projectMarkers" | "tests" | "search";
export type Result<Name extends JobName> = Awaited<ReturnType<EditorProject[Name]>>;

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly state: EditorState;
  readonly query?: Parameters<EditorProject[Name]>[0];
}

export async function doJob<Name extends JobName>(
  project: EditorProject,
  job: Job<Name>,
): Promise<Result<Name>> {
  await project.prepare(job.state.settings);
  project.update(job.state);
  for (let pass = 1; ; pass++) {
    const result = (await project[job.name](job.query as never)) as Result<Name>;
    if (!project.needsBuild || pass === MOST_BUILDS) return result;
    await project.build();
  }
}
