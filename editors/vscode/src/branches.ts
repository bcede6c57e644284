// Tells when another commit is checked out, since no verdict holds for that.

import { existsSync, readFileSync, statSync, unwatchFile, watchFile } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Disposable, workspace } from "vscode";

/** Milliseconds. VS Code's own watcher does not see a repository that lies above the folder. */
const PAUSE = 1_000;

export function onBranchChange(listener: () => void): Disposable {
  const heads = new Set(workspace.workspaceFolders?.flatMap(({ uri }) => headOf(uri.fsPath) ?? []));
  for (const head of heads) watchFile(head, { interval: PAUSE, persistent: false }, listener);
  return new Disposable(() => {
    for (const head of heads) unwatchFile(head, listener);
  });
}

function headOf(folder: string): string | undefined {
  const git = join(folder, ".git");
  if (!existsSync(git)) return dirname(folder) === folder ? undefined : headOf(dirname(folder));
  // In a linked work tree, `.git` is a file that names the real folder.
  const linked = statSync(git).isFile() ? /^gitdir: (.+)/.exec(readFileSync(git, "utf8"))?.[1] : undefined;
  return join(linked ? resolve(folder, linked) : git, "HEAD");
}
