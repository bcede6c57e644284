/** @type {import("esbuild").Plugin} */
const withoutNode = {
  // web-tree-sitter asks for these only on Node.js, but a user's bundler would try to find them.
  name: "without-node",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(fs|fs\/promises|module|path|url)$/ }, ({ path, importer }) =>
      importer.includes("web-tree-sitter") ? { path, namespace: "empty" } : undefined,
    );
    onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "module.exports = {};" }));
  },
};

/**
 * How the engine is bundled for a browser.
 * @type {import("esbuild").BuildOptions}
 */
export const BROWSER_OPTIONS = {
  format: "esm",
  platform: "browser",
  target: "es2023",
  // So that it never takes its paths for Node.js, not even under a test runner that imitates a browser.
  define: { process: "undefined", "globalThis.process": "undefined" },
  plugins: [withoutNode],
};
