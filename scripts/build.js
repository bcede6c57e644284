// Bundles the bins and the library into dist/, with the declarations, the parser's runtime and the licences.

import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { bundledLicences } from "./licences.js";

const require = createRequire(import.meta.url);

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    everycase: "src/cli/everycase.ts",
    "cargo-everycase": "src/cli/cargo-everycase.ts",
    index: "src/index.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Some of the bundled packages are CommonJS, and load Node's own modules with `require`.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  metafile: true,
  logLevel: "warning",
});
copyFileSync(require.resolve("web-tree-sitter/web-tree-sitter.wasm"), "dist/web-tree-sitter.wasm");
writeFileSync("dist/LICENSES.txt", bundledLicences(Object.keys(metafile.inputs)));
const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
