// Opens the files of a folder in Chromium, served from this process.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { serveFolder } from "./serve-folder.js";

/** Opens the folder's index.html. An error that the page does not catch fails the work. */
export async function withPage<T>(folder: string, work: (page: Page) => Promise<T>): Promise<T> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const executablePath = folders.map((each) => join(each, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("there is no `chromium` on the PATH");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const server = await serveFolder(folder);
  try {
    const page = await browser.newPage();
    const failure = new Promise<never>((_, reject) => page.on("pageerror", reject));
    const opened = page.goto(server.url);
    return await Promise.race([failure, opened.then(() => work(page))]);
  } finally {
    await browser.close();
    server.close();
  }
}
