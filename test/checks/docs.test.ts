import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "../../src/checks/index.js";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const page = ["docs/checks.md", "docs/workflows.md"].map((path) => readFileSync(path, "utf8")).join("\n");
const OPENINGS = { error: "\nAn error", warning: "\nA warning", allow: "\nOff by default" };

test.each(RULES)(
  "$name has its file, and a section whose examples it judges as they say",
  async ({ name, severity, needsReports }) => {
    const section = page.split(/^### /m).find((text) => text.startsWith(`${name}\n`));
    const rulesOn = async (kind) => {
      const [, example] = new RegExp(`\`\`\`rust ${kind}\n(.*?)\`\`\``, "s").exec(section);
      const level = severity === "allow" ? `\n[package.metadata.everycase.checks]\n${name} = "warn"\n` : "";
      const files = example.includes("//- Cargo.toml\n") ? example : `${example}//- Cargo.toml\n`;
      const project = fixture(files.replace(/\/\/- Cargo\.toml\n.*?(?=^\/\/- |$(?!\n))/ms, `$&${level}`));
      return (await check(project)).findings.map(({ rule }) => rule);
    };
    expect(existsSync(`src/checks/rules/${name}.ts`)).toBe(true);
    expect(section).toContain(OPENINGS[severity]);
    // Their input is no source file. ran.test.ts has their examples.
    if (needsReports) return;
    expect(await rulesOn("bad")).toEqual([name]);
    expect(await rulesOn("good")).toEqual([]);
  },
);
