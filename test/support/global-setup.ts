import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Makes the folder that the test files of one run share. `built.ts` builds the package there. */
export default function setup(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "everycase-tests-")));
  const remove = (path) => rmSync(path, { recursive: true, force: true });
  project.provide("sharedFolder", folder);
  project.onTestsRerun(() => {
    for (const name of readdirSync(folder)) remove(join(folder, name));
  });
  return () => remove(folder);
}
