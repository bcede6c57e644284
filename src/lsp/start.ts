import { createConnection } from "vscode-languageserver/node";
import { messageOf } from "../base/errors.js";
import { loadParser } from "../syntax/tree-sitter.js";
import { backgroundProcess, isBackgroundProcess, serveJobs } from "./background.js";
import { stampedDisk } from "./disk.js";
import { serve } from "./server.js";
import { Workspace } from "./workspace.js";

/** Serves on standard input and output. The program that calls this is started once more, for background work. */
export async function startServer(): Promise<void> {
  const ready = loadParser();
  const workspace = new Workspace(stampedDisk, process.env);
  if (isBackgroundProcess()) {
    serveJobs(workspace, ready);
  } else {
    process.on("unhandledRejection", (error) => process.stderr.write(`error: ${messageOf(error)}\n`));
    serve(createConnection(process.stdin, process.stdout), {
      workspace,
      ready,
      background: backgroundProcess(),
    });
  }
  await ready;
}
