// Most runs never use these libraries, yet each would set itself up at every start. In the program's bundle,
// a stand-in loads each when it is first used.

import { createRequire } from "node:module";

const LIBRARIES = [
  "commonmark",
  "re2js",
  "semver/functions/compare.js",
  "semver/functions/satisfies.js",
  // commander asks for it, for subcommands that are programs of their own.
  "node:child_process",
];

const NAMESPACE = "deferred";

/** @type {import("esbuild").Plugin} */
export const deferredLibraries = {
  name: NAMESPACE,
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^.]/ }, ({ path, namespace }) =>
      LIBRARIES.includes(path) && namespace !== NAMESPACE ? { path, namespace: NAMESPACE } : undefined,
    );
    onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
      contents: standIn(path),
      resolveDir: ".",
    }));
  },
};

/** @param {string} path */
function standIn(path) {
  const exported = createRequire(import.meta.url)(path);
  const library = `require(${JSON.stringify(path)})`;
  if (typeof exported === "function") return `module.exports = (...args) => ${library}(...args);`;
  const getters = Object.keys(exported).map((name) => `get ${name}() { return ${library}.${name}; }`);
  return `module.exports = { ${getters.join()} };`;
}
