// Runs inside the Node.js under test. It uses the installed package as a user would, and writes down the answers.
// Usage: node probe.mjs FOLDER, where FOLDER is laid out by `workbench.ts`.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import type * as Library from "../../src/index.js";
import type { Answers, Plan } from "./workbench.js";

const folder = process.argv[2] as string;
const plan: Plan = JSON.parse(readFileSync(join(folder, "plan.json"), "utf8"));
const installed = join(folder, "package");
const bin = join(installed, "dist/everycase.cjs");
const relay = join(folder, "relay/client.cjs");
const project = join(folder, "project", "rust");
const isWindows = process.platform === "win32";
const env = {
  ...process.env,
  CARGO_HOME: join(folder, "no-cargo-home"),
  EVERYCASE_CACHE: join(folder, "cache"),
};

const answers: Record<string, string> = {};
await listCorpus();
runCommands();
await talkToServer();
writeFileSync(
  join(folder, "answers.json"),
  JSON.stringify({ version: process.version, answers } satisfies Answers),
);

async function listCorpus(): Promise<void> {
  const library: typeof Library = await import(pathToFileURL(join(installed, "dist/index.js")).href);
  for (const [index, { label, cwd, options, terse }] of plan.runs.entries()) {
    const ways = spellings(join(folder, cwd));
    answers[label] = await library
      .list({
        ...options,
        cwd: ways[index % ways.length],
        env: { CARGO_HOME: env.CARGO_HOME, ...options.env },
      })
      .then(
        (listing) => {
          const places = listing.targets.flatMap(({ tests, gaps }) => [
            ...tests.map(({ file, line, ignored }) => `${file}:${line}${ignored ? " ignored" : ""}`),
            ...gaps.map(({ file, line, reason }) => `${file}:${line} ${reason}`),
          ]);
          return `${withSlashes(library.formatListing(listing, { terse }))}\f${places.join("\n")}`;
        },
        (error) => (error instanceof library.EverycaseError ? "refused" : `failed: ${error.stack}`),
      );
  }
}

function runCommands(): void {
  const json = "--message-format=json";
  for (const cwd of spellings(project)) {
    const file = join(cwd, "src", "nested", "cases.rs");
    const manifest = `--manifest-path=${join(cwd, "Cargo.toml")}`;
    runBin("list", ["list", "--strict", "-q"], cwd);
    runBin("list FILE", ["list", `src${sep}nested${sep}cases.rs`, "-q"], cwd);
    runBin("list FILE", ["list", file, "-q"], project);
    runBin("list JSON", ["list", "--lib", manifest, json], folder);
    runBin("expand", ["expand", `${file}:3`], cwd);
    runBin("check", ["check", "--message-format=short"], cwd);
    runBin("run", ["run", "--dry-run", `${file}:3`], cwd);
    runBin("diff", ["diff", "HEAD", "--deny=removed"], cwd);
    runBin("diff", ["diff", "main...", "--deny=removed", manifest], folder);
  }
  // Only a workspace of this size starts a second thread.
  runBin("large workspace", ["list", "--strict", "-q"], join(folder, "large"));
  runBin("filterset", ["list", "-q", "-E", "test(/p1{3}/)"], join(folder, "large"));
}

function runBin(label: string, args: readonly string[], cwd: string): void {
  const preload = existsSync(relay) ? ["--require", relay] : [];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...preload, bin, ...args], {
    cwd,
    env,
    encoding: "utf8",
  });
  record(
    label,
    `status ${status}\n${withSlashes(stdout)}\f${withSlashes(stderr)}`,
    `${args.join(" ")} in ${cwd}`,
  );
}

async function talkToServer(): Promise<void> {
  const plain = pathToFileURL(project).href;
  // VS Code writes a drive as `c%3A`.
  const roots = isWindows ? [plain, plain.replace("C:", "c%3A"), plain.replace("C:", "c:")] : [plain];
  for (const root of roots) {
    const server = spawn(process.execPath, [bin, "lsp"], { env, stdio: ["pipe", "pipe", "inherit"] });
    const client = createProtocolConnection(server.stdout, server.stdin);
    const uri = `${root}/src/nested/cases.rs`;
    const diagnostics = new Promise<unknown>((resolve, reject) => {
      setTimeout(() => reject(new Error(`no diagnostics came for ${uri}`)), 120_000).unref();
      client.onNotification("textDocument/publishDiagnostics", (params) => {
        if (params.uri === uri && params.diagnostics.length > 0) resolve(params.diagnostics[0].message);
      });
    });
    client.listen();
    await client.sendRequest("initialize", {
      processId: null,
      capabilities: {},
      workspaceFolders: [{ name: "project", uri: root }],
    });
    await client.sendNotification("initialized", {});
    const text = `${readFileSync(join(project, "src/nested/cases.rs"), "utf8")}#[test]\nfn unsaved() {}\n#[ignore]\nfn lost() {}\n`;
    await client.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "rust", version: 1, text },
    });
    const ask = <T>(method: string, params: object = {}): Promise<T> =>
      client.sendRequest<T>(method, { textDocument: { uri }, ...params });
    const hover = await ask<{ contents: unknown }>("textDocument/hover", {
      position: { line: 2, character: 4 },
    });
    const lenses = await ask<{ command?: { title: string } }[]>("textDocument/codeLens");
    const symbols = await ask<{ name: string }[]>("workspace/symbol", { query: "unsaved" });
    const replies = [
      hover.contents,
      lenses.map(({ command }) => command?.title),
      symbols.map(({ name }) => name),
    ];
    const message = await diagnostics;
    await client.sendRequest("shutdown");
    await client.sendNotification("exit");
    const [status] = await once(server, "exit");
    record("lsp", JSON.stringify([...replies, message, status], undefined, 1), root);
  }
}

/** Every way to ask one question must give one answer. */
function record(label: string, answer: string, way: string): void {
  answers[label] ??= answer;
  assert.equal(answer, answers[label], `${way} gave\n${answer}\nand not\n${answers[label]}`);
}

function spellings(path: string): string[] {
  return isWindows ? [path, path.replace(/^C:/, "c:"), path.replaceAll("\\", "/")] : [path];
}

/** On Windows, rustdoc and cargo print paths with backslashes, and so does everycase. */
function withSlashes(text: string): string {
  return isWindows ? text.replace(/[^\s"]+\.(?:rs|md)\b/g, (path) => path.replaceAll("\\", "/")) : text;
}
