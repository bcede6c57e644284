import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "../../src/checks/index.js";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const page = readFileSync("docs/checks.md", "utf8");

test.each(RULES)(
  "$name has its file, and a section whose examples it judges as they say",
  async ({ name, severity }) => {
    const section = page.split(/^### /m).find((text) => text.startsWith(`${name}\n`));
    const rulesOn = async (kind) => {
      const [, example] = new RegExp(`\`\`\`rust ${kind}\n(.*?)\`\`\``, "s").exec(section);
      return (await check(fixture(example))).findings.map(({ rule }) => rule);
    };
    expect(existsSync(`src/checks/rules/${name}.ts`)).toBe(true);
    expect(section).toContain(severity === "error" ? "\nAn error" : "\nA warning");
    expect(await rulesOn("bad")).toEqual([name]);
    expect(await rulesOn("good")).toEqual([]);
  },
);
