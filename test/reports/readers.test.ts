// The samples are recorded from the real tools by scripts/record-reports.ts.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readReport } from "../../src/reports/read.js";

const SAMPLES = "test/reports/samples";
const sample = (name) => readFileSync(`${SAMPLES}/${name}`, "utf8").replaceAll("\r\n", "\n");

/** Each result as `BINARY NAME`, after a `!` if the test did not run, and each flaw as its kind. */
function read(...chunks) {
  const [results, flaws] = [[], []];
  readReport(
    { name: "report", chunks: () => chunks },
    {
      suite({ binaries, tests }) {
        const binary = binaries.map((each) => each.id ?? each.target ?? each.crate).join("|") || "?";
        for (const [name, hasRun] of tests) results.push(`${hasRun ? "" : "!"}${binary} ${name}`);
      },
      flaw: ({ kind }) => flaws.push(kind),
    },
  );
  return { results: results.sort(), flaws };
}

const APP = ["tests::fails", "tests::noisy", "tests::panics", "tests::shared"].map((name) => `app ${name}`);
const CARGO = [
  ...APP,
  "!app tests::migrates",
  "app tests::shared",
  "smoke starts",
  "core_lib tests::r#match",
  "core_lib tests::shared",
  "smoke starts",
  "app app/src/lib.rs - (line 1)",
  "app app/src/lib.rs - one (line 5)",
  "app app/src/lib.rs - one (line 9)",
  "!app app/src/lib.rs - one (line 13)",
  "app app/src/lib.rs - one (line 17)",
  "core_lib core-lib/src/lib.rs - Pair<A,B>::swap (line 4)",
  "core_lib core-lib/src/lib.rs - Pair<A,B>::swap (line 8)",
].sort();
const NEXTEST = [
  ...APP,
  "app::bin/app tests::shared",
  "app::smoke starts",
  "core-lib tests::r#match",
  "core-lib tests::shared",
  "core-lib::smoke starts",
].sort();
const NAMELESS = CARGO.map((result) => result.replace(/\w+/, "?")).sort();
const withoutDoctests = (results) => results.filter((result) => !result.includes("(line"));

test.each([
  ["cargo.log", CARGO],
  ["cargo-color.log", CARGO],
  ["cargo-verbose.log", CARGO],
  ["cargo-nocapture.log", CARGO],
  ["cargo-show-output.log", CARGO],
  ["libtest-json.log", CARGO],
  ["cargo-stdout.log", NAMELESS],
  ["libtest.json", NAMELESS],
  ["libtest-junit.xml", withoutDoctests(NAMELESS).filter((result) => !result.startsWith("!"))],
  ["cargo-list.log", []],
  ["nextest.log", NEXTEST],
  ["nextest-nocapture.log", NEXTEST],
  ["nextest-color.log", ["!app tests::migrates", ...NEXTEST]],
  ["nextest.xml", NEXTEST],
  ["nextest-retries.xml", NEXTEST],
  // The library and the binary have one name here.
  ...["nextest.json", "nextest-plus.json"].map((name) => [
    name,
    withoutDoctests(CARGO.toSpliced(CARGO.indexOf("app tests::shared"), 1)),
  ]),
])("%s", (name, results) => expect(read(sample(name))).toEqual({ results, flaws: [] }));

test.each([
  ["cargo-crash.log", ["crash a_passes"], ["truncated"]],
  ["cargo-quiet.log", ["? tests::fails"], Array(8).fill("unnamed")],
  ["nextest-failures-only.log", ["app tests::fails"], ["unnamed"]],
  ["nextest-cancelled.log", ["app tests::fails"], ["stopped"]],
])("%s is incomplete", (name, results, flaws) => expect(read(sample(name))).toEqual({ results, flaws }));

describe.each([
  ["cargo-color.log", CARGO],
  ["libtest-json.log", CARGO],
  ["nextest-nocapture.log", NEXTEST],
  ["nextest.log", NEXTEST],
])("%s as saved by", (name, results) => {
  const text = sample(name);
  const prefixed = (prefix) => text.replace(/^/gm, prefix);
  test.each(
    Object.entries({
      "GitHub on Windows": `\ufeff${prefixed("2026-01-02T03:04:05.1234567Z ").replaceAll("\n", "\r\n")}`,
      "gh run view": prefixed("test (ubuntu)\tRun cargo test\t2026-01-02T03:04:05.1234567Z ").replaceAll(
        "\x1b",
        "^[",
      ),
      GitLab: `section_start:1:step\r\x1b[0K${prefixed("2026-01-02T03:04:05.123456Z 01O ").replaceAll(" ... ", " ... \n2026-01-02T03:04:05.123456Z 01O+")}`,
      Buildkite: prefixed("\x1b_bk;t=1767323045000\x07").replaceAll("\n", "\r\r\n"),
      Jenkins: prefixed("[2026-01-02T03:04:05.123Z] "),
      "Jenkins' console": prefixed("03:04:05  "),
      TeamCity: prefixed("[03:04:05] :\t [Step 1/2] "),
      "docker build": prefixed("#12 34.56 "),
      "docker compose": prefixed("tests-1  | "),
      PowerShell: Buffer.from(`\ufeff${text}`, "utf16le"),
    }),
  )("%s", (_service, saved) => expect(read(saved)).toEqual({ results, flaws: [] }));
});

test("where a report is cut into pieces makes no difference", () => {
  const cuts = fc.array(fc.nat(), { maxLength: 30 });
  fc.assert(
    fc.property(fc.constantFrom(...readdirSync(SAMPLES)), cuts, (name, places) => {
      const bytes = Buffer.from(sample(name));
      const ends = [0, ...places.map((place) => place % bytes.length).sort((a, b) => a - b), bytes.length];
      expect(read(...ends.slice(1).map((end, at) => bytes.subarray(ends[at], end)))).toEqual(
        read(sample(name)),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each(["cargo.log", "libtest-json.log", "nextest.log", "nextest.xml", "nextest-plus.json"])(
  "%s, cut anywhere, shows no test that did not run",
  (name) => {
    const text = sample(name);
    const whole = read(text).results;
    for (let end = 0; end < text.length; end++) {
      const ran = read(text.slice(0, end)).results.filter((result) => !result.startsWith("!"));
      expect(ran.filter((result) => !whole.includes(result))).toEqual([]);
    }
  },
);

test.each([
  ["cargo.log", "test tests::shared"],
  ["cargo.log", "running 2 tests"],
  ["libtest.json", '{ "type": "suite", "event": "failed"'],
  ["nextest.log", "PASS"],
  ["nextest.xml", '<testsuite name="core-lib"'],
  ["nextest.json", '{"type":"suite","event":"failed"'],
])("%s is truncated if it ends before %s", (name, mark) => {
  expect(read(sample(name).split(mark)[0]).flaws).toEqual(["truncated"]);
});

test("several runs in one file are all read, also after one that was cut short", () => {
  const names = ["nextest.log", "cargo-crash.log", "cargo.log", "nextest-nocapture.log"];
  const killed = sample("nextest.log").split("        PASS")[0];
  expect(read(killed, ...names.map(sample))).toEqual({
    results: ["app tests::fails", ...NEXTEST, "crash a_passes", ...CARGO, ...NEXTEST].sort(),
    flaws: ["truncated", "truncated"],
  });
});

test("a header that overtakes the output before it leaves the choice of binary open", () => {
  const header = (name) => `     Running tests/${name}.rs (target/debug/deps/${name}-0123456789abcdef)\n`;
  const block = (name) =>
    `running 1 test\ntest ${name} ... ok\ntest result: ok. 1 passed; 0 failed; 0 ignored; 0 measured\n`;
  expect(read(header("a") + header("b") + block("x") + block("y")).results).toEqual(["a|b x", "a|b y"]);
});

test("a line of any length hides no result", () => {
  const noise = "x".repeat(1_000_000);
  const json = `{ "type": "test", "name": "b", "event": "failed", "stdout": "${noise}" }`;
  expect(read("running 2 tests\n", noise, noise, `test a ... ok\n${json}\n`).results).toEqual(["? a", "? b"]);
});

describe("XML", () => {
  const suite = (inside) => `<testsuites><testsuite name="app">${inside}</testsuite></testsuites>`;

  test("a skipped case has not run, and a setup script is no test", () => {
    const cases = `<testcase name="a" classname="app"><skipped/></testcase><testcase name="b" classname="app"/>
      <testcase name="seed" classname="@setup-script:seed"/>`;
    expect(read(suite(cases)).results).toEqual(["!app a", "app b"]);
  });

  test.each([
    '<!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]>',
    '<!DOCTYPE a [<!ENTITY y "ha"><!ENTITY x "&y;&y;&y;&y;">]>',
    '<!DOCTYPE a SYSTEM "entities.dtd">',
  ])("no entity is expanded under %s", (doctype) => {
    expect(read(doctype + suite('<testcase name="&x;"/>'))).toEqual({ results: [], flaws: ["malformed"] });
  });

  test("what stands before a fault is kept", () => {
    expect(read(suite('<testcase name="a"/><testcase name=b/>'))).toEqual({
      results: ["app a"],
      flaws: ["malformed"],
    });
  });

  test("the parser holds no section and no nesting without bound", () => {
    const pieces = Array(20).fill("x".repeat(2 ** 20));
    expect(read("<testsuites><![CDATA[", ...pieces, "]]></testsuites>").flaws).toEqual(["malformed"]);
    expect(read("<testsuites>", ...pieces, "</testsuites>").flaws).toEqual([]);
    expect(read("<testsuites>".repeat(1000)).flaws).toEqual(["malformed"]);
  });
});

test("an archive is refused", () => {
  expect(read(Uint8Array.from([0x50, 0x4b, 3, 4, 0])).flaws).toEqual(["malformed"]);
});
