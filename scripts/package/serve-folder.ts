import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

/** Serves static files on loopback. Port 0 is any free one. */
export async function serveFolder(folder: string, port = 0): Promise<{ url: string; close(): void }> {
  const server = createServer(({ url = "/" }, response) => {
    // A URL's path has no `..` left in it.
    const { pathname } = new URL(`http://localhost${url.startsWith("/") ? url : "/"}`);
    const path = join(folder, pathname === "/" ? "index.html" : pathname);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": MEDIA_TYPES[extname(path)] ?? "text/plain" })
        .end(readFileSync(path));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close: () => server.close() };
}
