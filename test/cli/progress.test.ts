import { expect, onTestFinished, test, vi } from "vitest";
import { withProgress } from "../../src/cli/progress.js";
import { Terminal } from "../../src/cli/terminal.js";
import { diskFiles } from "../../src/node/disk.js";

/** What standard error gets if a file is read at each of these milliseconds, and a note follows. */
function writtenAfterReadsAt(times) {
  const written = [];
  const spy = vi.spyOn(process.stderr, "write").mockImplementation((text) => written.push(text) > 0);
  onTestFinished(() => spy.mockRestore());
  let now = 0;
  const files = withProgress({ ...diskFiles, read: (path) => `text of ${path}` }, () => now);
  for (now of times) expect(files.read("/a.rs")).toBe("text of /a.rs");
  new Terminal("never").message("note", "done");
  return written;
}

test("short work shows no progress", () => {
  expect(writtenAfterReadsAt([0, 499])).toEqual(["note: done\n"]);
});

test("long work counts its files, ten times a second at most, and the line is erased before any output", () => {
  expect(writtenAfterReadsAt([0, 500, 550, 600])).toEqual([
    "\r\x1b[K     Reading 2 files",
    "\r\x1b[K     Reading 4 files",
    "\r\x1b[K",
    "note: done\n",
  ]);
});
