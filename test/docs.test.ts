import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { inProcess } from "./support/in-process.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(page, "utf8");

/** Runs a line of the manual on examples/demo. */
function run(line) {
  const [command, ...args] = line.split(" ").slice(1);
  const inDemo = args.map((word) => (word.startsWith("src/") ? resolve("examples/demo", word) : word));
  return inProcess([command, "--manifest-path", "examples/demo/Cargo.toml", ...inDemo]);
}

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(target) || !anchor) return !existsSync(target);
    const headings = read(target).match(/(?<=^#+ ).*/gm);
    return !headings.some(
      (text) =>
        text
          .toLowerCase()
          .replaceAll(" ", "-")
          .replace(/[^\w-]/g, "") === anchor,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(
  [...read("README.md").matchAll(/^\$ (everycase .*)\n([^$`]*)/gm)].map(([, line, output]) => [line, output]),
)("the README shows what `%s` prints", async (line, output) => expect((await run(line)).stdout).toBe(output));

test.each(read("docs/commands.md").match(/^everycase (?:list|expand|check|run .*--dry-run).*/gm))(
  "`%s` works on the demo",
  async (line) => {
    const { status, stderr } = await run(line);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("gap[")]);
  },
);
