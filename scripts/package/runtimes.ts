// Installs other builds of Node.js into .cache/runtimes, and starts them. Windows' runs in wine.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";

export interface Runtime {
  readonly name: string;
  /** What `process.version` must start with. */
  readonly version: string;
  /** The program and its first arguments. */
  readonly command: readonly [string, ...string[]];
  readonly env: NodeJS.ProcessEnv;
  /** For Windows: the folder that it sees as `C:`. */
  readonly drive?: string;
}

mkdirSync(".cache/runtimes", { recursive: true });
const FOLDER = realpathSync(".cache/runtimes");

export const THIS_NODE: Runtime = {
  name: "this Node.js",
  version: process.version,
  command: [process.execPath],
  env: {},
};

/** Each is installed when it is first asked for. */
export const OTHER_RUNTIMES: Readonly<Record<string, () => Runtime>> = {
  // The oldest that `engines` allows.
  "20.0": () => fromNpm("20.0"),
  // Its V8 has the version number of the newest 20, and so accepts bytecode that it cannot run.
  "20.17": () => fromConda("20.17"),
  "22": () => fromConda("22"),
  "24": () => fromConda("24"),
  // The newest whose V8 flags are set.
  "26": () => fromNpm("26"),
  windows,
};

/** Wine cannot share a pipe with a program outside it, so the output goes through a file. */
export async function runIn(runtime: Runtime, args: readonly string[], log: string): Promise<string> {
  const [program, ...first] = runtime.command;
  const [input, output] = [openSync("/dev/null", "r"), openSync(log, "w")];
  const child = spawn(program, [...first, ...args], {
    env: { PATH: process.env.PATH, ...runtime.env },
    stdio: [input, output, output],
    timeout: 20 * 60_000,
  });
  const [status, signal] = await once(child, "exit");
  for (const descriptor of [input, output]) closeSync(descriptor);
  const text = readFileSync(log, "utf8");
  if (status !== 0) throw new Error(`${runtime.name} ended with ${signal ?? status}:\n${text}`);
  return text;
}

function fromNpm(release: string): Runtime {
  const [folder, name] = [join(FOLDER, release), `node-linux-${process.arch}`];
  const node = join(folder, "node_modules", name, "bin/node");
  if (!existsSync(node))
    install("npm", ["install", "--prefix", folder, "--no-save", "--ignore-scripts", `${name}@${release}`]);
  return { name: `Node.js ${release}`, version: `v${release}.`, command: [node], env: {} };
}

function fromConda(release: string): Runtime {
  const node = condaPackage(release, "bin/node", [`nodejs=${release}`]);
  return { name: `Node.js ${release}`, version: `v${release}.`, command: [node], env: {} };
}

function windows(): Runtime {
  const node = condaPackage("windows", "node.exe", ["--platform", "win-64", "--no-deps", "nodejs=20"]);
  const prefix = join(FOLDER, "wine");
  // Without the overrides, wine would offer to download .NET and a browser.
  const env = {
    HOME: FOLDER,
    LANG: "C.UTF-8",
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree=;mshtml=",
  };
  for (const args of [
    ["wineboot", "--init"],
    ["winecfg", "-v", "win10"],
  ])
    execFileSync("wine", args, { env: { PATH: process.env.PATH, ...env }, stdio: "ignore" });
  return {
    name: "Node.js 20 for Windows",
    version: "v20.",
    command: ["wine", node],
    env,
    drive: join(prefix, "drive_c"),
  };
}

function condaPackage(name: string, program: string, args: readonly string[]): string {
  const folder = join(FOLDER, name);
  if (!existsSync(join(folder, program))) {
    rmSync(folder, { recursive: true, force: true });
    install("micromamba", ["create", "--yes", "--prefix", folder, "--channel", "conda-forge", ...args]);
  }
  return join(folder, program);
}

function install(program: string, args: readonly string[]): void {
  execFileSync(program, args, { stdio: "pipe", encoding: "utf8" });
}
