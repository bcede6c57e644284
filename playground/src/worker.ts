import { loadParser } from "../../src/browser.js";
import { type Answer, answerFor } from "./answer.js";
import type { State } from "./state.js";

export type Reply = { readonly answer: Answer } | { readonly error: string };

const ready = loadParser({
  runtime: new URL("web-tree-sitter.wasm", import.meta.url),
  grammar: new URL("rust.wasm", import.meta.url),
});

addEventListener("message", async ({ data }: MessageEvent<State>) => {
  const reply: Reply = await ready
    .then(async () => ({ answer: await answerFor(data) }))
    .catch((error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }));
  postMessage(reply);
});
