import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { githubAnnotation } from "../../src/cli/findings/github.js";
import { humanFinding, shortFinding } from "../../src/cli/findings/human.js";
import { sarifLog } from "../../src/cli/findings/sarif.js";
import { Terminal } from "../../src/cli/terminal.js";
import { everycase, onDisk } from "../support/cli.js";

const { out } = new Terminal("never");
const same = (path) => path;
const ODD = "a\n::error::b\r\x1b[2J##[group]\u202e 100%,c:[d](e){0}";
const finding = (fields) => ({
  rule: "never-run",
  severity: "warning",
  message: "lost",
  help: "mend it",
  file: "src/lib.rs",
  line: 9,
  column: 4,
  endLine: 9,
  endColumn: 6,
  notes: [],
  ...fields,
});
const hostile = finding({
  message: ODD,
  help: ODD,
  file: `${ODD}.rs`,
  notes: [{ message: ODD, file: ODD, line: 1 }, { message: ODD }],
});

function schemaErrors(log) {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  return validate(log) ? [] : validate.errors.map(({ instancePath }) => instancePath);
}

test("carets stand under the span, past tabs and wide characters", () => {
  expect(humanFinding(out, finding(), () => "\t试 验x y")).toBe(`warning[never-run]: lost
 --> src/lib.rs:9:4
  |
9 |     试 验x y
  |        ^^^
  = help: mend it

`);
});

describe("names and paths stay text", () => {
  test.each([
    ["human", () => humanFinding(out, hostile, () => ODD), 9],
    ["short", () => shortFinding(out, hostile), 1],
    ["github", () => githubAnnotation(hostile, same), 1],
  ])("in %s", (_, format, lines) => {
    expect(format().split("\n")).toHaveLength(lines + 1);
    for (const text of ["\r", "\x1b", "\u202e", "##[", "\n::"]) expect(format()).not.toContain(text);
  });

  test("in the properties of an annotation", () => {
    expect(githubAnnotation(finding({ file: "a,b:c%0A.rs", message: "1%" }), same)).toBe(
      "::warning title=never-run,file=a%2Cb%3Ac%250A.rs,line=9,endLine=9,col=4,endColumn=6::1%25%0Ahelp: mend it\n",
    );
  });

  test("in SARIF, which fits the 2.1.0 schema", () => {
    const log = sarifLog([hostile, finding(), finding({ line: 10, endLine: 10 })], same, () => ODD);
    const { results } = log.runs[0];
    expect(schemaErrors(log)).toEqual([]);
    expect(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe(
      hostile.file,
    );
    expect(results[0].message.text).toContain("[d\\](e){{0}}");
    expect(new Set(results.map((each) => each.partialFingerprints.primaryLocationLineHash)).size).toBe(3);
    expect(schemaErrors(sarifLog([finding({ line: 0 })], same, () => ""))).not.toEqual([]);
  });
});

test("the command gives GitHub paths from the repository, and fails on a warning only if asked", () => {
  const folder = onDisk(
    `//- .git/HEAD\n//- rust/Cargo.toml\n[package]\nname = "a"\n//- rust/src/lib.rs\n#[ignore] fn é() {}\n`,
  );
  const run = (...args) => everycase(["check", "--message-format", ...args], { cwd: join(folder, "rust") });
  expect(run("github")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("file=rust/src/lib.rs,line=1,"),
  });
  const denied = run("json", "--deny", "warnings");
  expect(denied.status).toBe(1);
  expect(JSON.parse(denied.stdout)).toMatchObject({
    version: 1,
    findings: [{ rule: "missing-test-attribute", severity: "warning", file: "src/lib.rs", line: 1 }],
  });
}, 60_000);
