/** The built parser. This module lies one folder deep both in `src/` and in the bundle, so one URL serves both. */
export const GRAMMAR_URL: URL = new URL("../wasm/rust.wasm", import.meta.url);
