// Uses everycase.vsix in real VS Code. `scripts/editors/vscode.sh` installs what this needs, and starts it.

import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Page } from "playwright-core";
import { startBrowser, startCodeServer } from "./code-server.js";
import { STEPS } from "./steps.js";
import { PATIENCE } from "./until.js";
import { Workbench } from "./workbench.js";

const installation = resolve("../../.cache/vscode");
const shots = join(installation, "shots");
const scratch = mkdtempSync(join(tmpdir(), "everycase-vscode-"));

async function sit(name: string): Promise<void> {
  const project = join(scratch, name, "demo");
  for (const part of ["Cargo.toml", "src"])
    cpSync(join("../../examples/demo", part), join(project, part), { recursive: true });
  const server = await startCodeServer(installation, join(scratch, name, "code"), resolve("everycase.vsix"));
  const browser = await startBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1600, height: 1200 } });
    await page.goto(`${server.url}?folder=${encodeURIComponent(project)}`, { timeout: PATIENCE });
    await takeSteps(page, project, join(shots, name));
  } finally {
    await browser.close();
    await server.stop();
  }
}

async function takeSteps(page: Page, project: string, folder: string): Promise<void> {
  const vscode = new Workbench(page);
  for (const [index, [name, step]] of Object.entries(STEPS).entries()) {
    await step(vscode, project).finally(() =>
      page.screenshot({ path: join(folder, `${index + 1}.png`) }).catch(console.warn),
    );
    console.log(`ok: ${name} (at ${Math.round(process.uptime())}s)`);
  }
}

rmSync(shots, { recursive: true, force: true });
// A signal would otherwise skip the handlers that end the server and the browser.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));

// VS Code has time limits of its own, which a busy machine can miss. A fault of ours fails both times.
await sit("first")
  .catch((error: unknown) => {
    console.warn("The first sitting failed, so a second starts afresh.", error);
    return sit("second");
  })
  .catch((error: unknown) => {
    console.error(error);
    process.exit(1);
  });
