// Bundles the bins and the library into dist/, with the declarations, the parser's runtime and the licences.
// Usage: node scripts/build.js [FOLDER], where FOLDER takes the place of dist/.

import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { BROWSER_OPTIONS } from "./browser-options.js";
import { deferredLibraries } from "./deferred-libraries.js";
import { bundledLicences } from "./licences.js";

const require = createRequire(import.meta.url);

/** What these run of the program, in typical-project/, is saved as bytecode. */
const TYPICAL_COMMANDS = [["list"], ["expand", "shapes/src/tests.rs"]];
/** Defines what stands for `import.meta.url`. */
const COMMONJS_BANNER = '"use strict"; const __url = require("node:url").pathToFileURL(__filename).href;';

const DIST = resolve(process.argv[2] ?? "dist");
const BUILD = hashOfSources();

rmSync(DIST, { recursive: true, force: true });
const inputs = await Promise.all([bundleModules(), bundleForBrowsers(), bundleProgram(), bundleBins()]);
copyFileSync(require.resolve("web-tree-sitter/web-tree-sitter.wasm"), join(DIST, "web-tree-sitter.wasm"));
writeFileSync(join(DIST, "LICENSES.txt"), bundledLicences(inputs.flat()));
saveBytecode();
writeDeclarations();

/** The cache keeps the answers of each build apart by this. */
function hashOfSources() {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const hash = createHash("sha1");
  for (const path of [...sources.sort().map((name) => join("src", name)), "package.json", "wasm/rust.wasm"])
    hash.update(readFileSync(path));
  return hash.digest("hex");
}

function bundleModules() {
  return bundle({
    entryPoints: { index: "src/index.ts", "look-ahead-worker": "src/node/look-ahead-worker.ts" },
    outdir: DIST,
    format: "esm",
    // Some of the bundled packages are CommonJS, and load Node's own modules with `require`.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
  });
}

function bundleForBrowsers() {
  return bundle({ ...BROWSER_OPTIONS, entryPoints: ["src/browser.ts"], outdir: DIST });
}

/** CommonJS, because V8 saves bytecode for a script but not for an ES module. src/cli/precompiled.ts loads it. */
function bundleProgram() {
  return bundle({
    entryPoints: ["src/cli/main.ts"],
    outfile: join(DIST, "cli.cjs"),
    format: "cjs",
    minify: true,
    banner: { js: COMMONJS_BANNER },
    define: { "import.meta.url": "__url" },
    supported: { "dynamic-import": false },
    plugins: [deferredLibraries],
    // The ES module has a `require` of its own, which would hide the bundle's.
    alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  });
}

/** Node.js starts a CommonJS file sooner than a module. */
function bundleBins() {
  /** @type {import("esbuild").Plugin} */
  const precompiled = {
    name: "precompiled",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\.\/main\.js$/ }, () => ({ path: resolve("src/cli/precompiled.ts") })),
  };
  return bundle({
    entryPoints: ["src/cli/everycase.ts", "src/cli/cargo-everycase.ts", "src/cli/precompiled.ts"],
    outdir: DIST,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    banner: { js: COMMONJS_BANNER },
    define: { "import.meta.url": "__url" },
    plugins: [precompiled],
  });
}

/** Returns the files that went in. */
async function bundle(/** @type {import("esbuild").BuildOptions} */ options) {
  const { metafile } = await build({
    platform: "node",
    target: "node20",
    ...options,
    define: { EVERYCASE_BUILD: JSON.stringify(BUILD), ...options.define },
    bundle: true,
    // commonmark only decodes, and the encoder builds its tables as it loads.
    alias: { entities: "entities/lib/decode.js", ...options.alias },
    metafile: true,
    logLevel: "warning",
  });
  return Object.keys(metafile.inputs);
}

function saveBytecode() {
  if (!isAscii(readFileSync(join(DIST, "cli.cjs"))))
    throw new Error("dist/cli.cjs must be ASCII: escape what is not");
  const loader = resolve(join(DIST, "precompiled.cjs"));
  // Bytecode is valid only under the flags that it was saved with, and each start has the default ones.
  const script = `require("node:v8").setFlagsFromString = () => {};
    require(process.argv[1]).saveBytecode(process.argv.slice(2));`;
  // An answer from the user's cache would leave the engine uncompiled.
  const emptyCache = join(DIST, "cache");
  for (const command of TYPICAL_COMMANDS) {
    execFileSync(process.execPath, ["--eval", script, loader, ...command], {
      cwd: "scripts/typical-project",
      stdio: "pipe",
      encoding: "utf8",
      env: { ...process.env, EVERYCASE_CACHE: emptyCache },
    });
    rmSync(emptyCache, { recursive: true, force: true });
  }
  rmSync(loader);
}

function writeDeclarations() {
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json", "--outDir", join(DIST, "types")], {
    stdio: "inherit",
  });
}
