// Real VS Code on the loopback interface, with the extension installed, and a browser to look at it.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { PATIENCE, until } from "./until.js";

/** Quiet and still, so that nothing covers what is clicked. */
const USER_SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.hover.delay": 100,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "testing.automaticallyOpenPeekView": "never",
  "testing.automaticallyOpenTestResults": "neverOpen",
  "window.commandCenter": false,
  "workbench.colorTheme": "Dark Modern",
  "workbench.reduceMotion": "on",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.tree.enableStickyScroll": false,
};

export interface CodeServer {
  readonly url: string;
  stop(): Promise<void>;
}

/** `installation` is what `scripts/editors/vscode-install.sh` made, and `home` gets all that VS Code writes. */
export async function startCodeServer(installation: string, home: string, vsix: string): Promise<CodeServer> {
  const node = join(installation, "node/bin/node");
  const common = [
    join(installation, "node_modules/code-server/out/node/entry.js"),
    `--config=${join(home, "config.yaml")}`,
    `--user-data-dir=${home}`,
    `--extensions-dir=${join(home, "extensions")}`,
    "--disable-telemetry",
    "--disable-update-check",
  ];
  const env = {
    ...process.env,
    CARGO_TARGET_DIR: join(installation, "target"),
    EXTENSIONS_GALLERY: "{}",
    RUST_BACKTRACE: "0",
  };
  mkdirSync(join(home, "User"), { recursive: true });
  writeFileSync(join(home, "User/settings.json"), JSON.stringify(USER_SETTINGS));
  writeFileSync(join(home, "config.yaml"), "auth: none\n");
  execFileSync(node, [...common, "--install-extension", vsix], { env, stdio: "inherit", timeout: PATIENCE });

  addDebugger(join(home, "extensions"));

  const server = spawn(node, [...common, "--bind-addr=127.0.0.1:0", "--disable-proxy"], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const ended = once(server, "exit");
  const kill = (): void => {
    if (server.pid && server.exitCode === null && server.signalCode === null)
      process.kill(-server.pid, "SIGKILL");
  };
  process.prependListener("exit", kill);
  let log = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (text) => {
      log += text;
    });
  const url = await until("code-server listens", () => {
    const address = /listening on (http:\S+)\s/.exec(log)?.[1];
    if (!address) throw new Error(log);
    return address;
  });
  const stop = async (): Promise<void> => {
    kill();
    await ended;
  };
  return { url, stop };
}

export function startBrowser(): Promise<Browser> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const executablePath = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("there is no `chromium` on the PATH");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"], timeout: PATIENCE });
}

/** The marketplace is not at hand, so a bare manifest offers Debian's lldb-dap as LLVM's own extension would. */
function addDebugger(extensions: string): void {
  const manifest = {
    ...{ name: "lldb-dap", publisher: "debian", version: "1.0.0", engines: { vscode: "*" } },
    contributes: {
      breakpoints: [{ language: "rust" }],
      debuggers: [{ type: "lldb-dap", label: "LLDB", program: "/usr/bin/lldb-dap-19" }],
    },
  };
  mkdirSync(join(extensions, "debian.lldb-dap-1.0.0"));
  writeFileSync(join(extensions, "debian.lldb-dap-1.0.0/package.json"), JSON.stringify(manifest));
  // Without its index, VS Code looks at the folders again.
  rmSync(join(extensions, "extensions.json"));
}
