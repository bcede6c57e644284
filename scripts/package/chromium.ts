// Opens the files of a folder in Chromium, served from this process.

import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { chromium, type Page } from "playwright-core";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

/** Opens the folder's index.html. An error that the page does not catch fails the work. */
export async function withPage<T>(folder: string, work: (page: Page) => Promise<T>): Promise<T> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const executablePath = folders.map((each) => join(each, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("there is no `chromium` on the PATH");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const server = createServer(({ url = "/" }, response) => {
    const path = join(folder, new URL(url, "http://localhost").pathname);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": MEDIA_TYPES[extname(path)] ?? "text/plain" })
        .end(readFileSync(path));
  });
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    const failure = new Promise<never>((_, reject) => page.on("pageerror", reject));
    const opened = page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`);
    return await Promise.race([failure, opened.then(() => work(page))]);
  } finally {
    await browser.close();
    server.close();
  }
}
