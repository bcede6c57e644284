// Lays the extension out in dist/, with the server and the licences of all that is bundled, and packs it.

import { cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { type BuildOptions, build } from "esbuild";
import { bundledLicences } from "../../scripts/licences.js";

const require = createRequire(import.meta.url);

const COPIES: Readonly<Record<string, string>> = {
  "package.json": "package.json",
  "README.md": "README.md",
  LICENSE: "../../LICENSE",
  wasm: "../../wasm",
  "out/web-tree-sitter.wasm": require.resolve("web-tree-sitter/web-tree-sitter.wasm"),
};

/** Returns the files that went in. */
async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    ...options,
    bundle: true,
    platform: "node",
    target: "node20",
    metafile: true,
    logLevel: "warning",
  });
  return Object.keys(metafile.inputs);
}

rmSync("dist", { recursive: true, force: true });
const inputs = await Promise.all([
  bundle({
    entryPoints: ["src/extension.ts"],
    outfile: "dist/out/extension.cjs",
    format: "cjs",
    external: ["vscode"],
  }),
  bundle({
    stdin: {
      contents: 'import { startServer } from "./start.js"; await startServer();',
      resolveDir: "../../src/lsp",
    },
    outfile: "dist/out/server.mjs",
    format: "esm",
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
  }),
]);
for (const [to, from] of Object.entries(COPIES)) cpSync(from, join("dist", to), { recursive: true });
writeFileSync("dist/out/LICENSES.txt", bundledLicences(inputs.flat()));
await createVSIX({
  cwd: join(process.cwd(), "dist"),
  packagePath: "everycase.vsix",
  dependencies: false,
  allowMissingRepository: true,
});
