// Builds the playground's static files into playground/dist. With `--serve`, it then serves them on loopback.

import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { BROWSER_OPTIONS } from "../scripts/browser-options.js";
import { bundledLicences } from "../scripts/licences.js";
import { serveFolder } from "../scripts/package/serve-folder.js";

const DIST = "playground/dist";
const PORT = 8321;

rmSync(DIST, { recursive: true, force: true });
const { metafile } = await build({
  ...BROWSER_OPTIONS,
  entryPoints: ["playground/src/main.ts", "playground/src/worker.ts"],
  outdir: DIST,
  alias: { entities: "entities/lib/decode.js" },
  bundle: true,
  minify: true,
  metafile: true,
  logLevel: "warning",
});
const runtime = createRequire(import.meta.url).resolve("web-tree-sitter/web-tree-sitter.wasm");
copyFileSync(runtime, join(DIST, "web-tree-sitter.wasm"));
copyFileSync("wasm/rust.wasm", join(DIST, "rust.wasm"));
copyFileSync("wasm/LICENSES.txt", join(DIST, "LICENSES-grammar.txt"));
for (const name of ["index.html", "style.css"]) copyFileSync(join("playground", name), join(DIST, name));
writeFileSync(join(DIST, "LICENSES.txt"), bundledLicences(Object.keys(metafile.inputs)));

if (process.argv.includes("--serve")) {
  const { url } = await serveFolder(DIST, PORT).catch(() => serveFolder(DIST));
  console.log(`The playground is at ${url}`);
} else {
  console.log(`The playground is in ${DIST}`);
}
