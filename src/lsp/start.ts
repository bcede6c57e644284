import { createConnection } from "vscode-languageserver/node";
import { messageOf } from "../api/basics.js";
import { EditorProject } from "../api/editor.js";
import { nodeHost } from "../node/host.js";
import { tuned } from "../node/tuning.js";
import { backgroundProcess, isBackgroundProcess, serveJobs } from "./background.js";
import { serve } from "./server.js";

/** Serves on standard input and output. The program that calls this is started once more, for background work. */
export async function startServer(): Promise<void> {
  const project = new EditorProject(tuned(nodeHost()));
  if (isBackgroundProcess()) {
    serveJobs(project);
  } else {
    process.on("unhandledRejection", (error) => process.stderr.write(`error: ${messageOf(error)}\n`));
    const connection = createConnection(process.stdin, process.stdout);
    serve(connection, { project, background: backgroundProcess() });
  }
  await project.ready;
}
