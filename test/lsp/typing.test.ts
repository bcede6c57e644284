import fc from "fast-check";
import { expect, test } from "vitest";
import { EditorProject } from "../../src/api/editor.js";
import { nodeHost } from "../../src/node/host.js";
import { fixture } from "../support/fixture.js";
import { DEPENDENCIES } from "./client.js";

const LINES = `use rstest::rstest;
use test_case::test_case;
#[rstest]
#[case::one("1", 1)]
#[case::two("2", 2)]
fn parses(#[case] text: &str, #[case] n: u8) {}
#[test_case(1 ; "low")]
#[test_case(9 ; "high")]
fn bounded(n: u8) {}
macro_rules! table { ($($name:ident: $value:expr,)*) => { $(#[test] fn $name() { $value; })* } }
table! {
    first: 1,
    second: 2,
}
#[test]
fn plain() {}`.split("\n");
const CASE_LINES = [3, 4, 6, 7, 11, 12, 15];
const NEW_CASES = [
  ...[3, 4, 5].flatMap((line) =>
    ['#[case::new("a(b", 3)]', "#[case(&[b'x'].concat(), 4)]"].map((text) => ({ line, text })),
  ),
  ...[6, 7, 8].map((line) => ({ line, text: '#[test_case(f(5) ; "middle")]' })),
  ...[11, 12, 13].map((line) => ({ line, text: "    third: (1 + 2) * 3," })),
  { line: 14, text: "#[test] fn added() { assert!(true); }" },
];
const CLOSERS = { "(": ")", "[": "]", "{": "}" };
const URI = "file:///p/src/lib.rs";

/** What an editor that closes brackets and quotes shows once this much has been typed. */
function closed(typed) {
  const open = [];
  for (const character of typed) {
    if (character === open.at(-1)) open.pop();
    else if (open.at(-1) !== '"' && (CLOSERS[character] || character === '"'))
      open.push(CLOSERS[character] ?? '"');
  }
  return typed + open.reverse().join("");
}

test("while a new case is typed, no other case loses its lens, and only its own line is blamed", async () => {
  const typing = fc.record({
    added: fc.constantFrom(...NEW_CASES),
    closes: fc.boolean(),
    hoversFirst: fc.boolean(),
  });
  const property = fc.asyncProperty(typing, async ({ added: { line, text }, closes, hoversFirst }) => {
    const project = new EditorProject(nodeHost(fixture(`${LINES.join("\n")}\n${DEPENDENCIES}`)));
    await project.ready;
    const show = (lines) =>
      project.follow({
        folders: ["file:///p"],
        settings: {},
        buffers: [{ uri: URI, text: lines.join("\n") }],
      });
    show(LINES);
    const others = CASE_LINES.map((each) => (each < line ? each : each + 1));
    for (let length = 0; length <= text.length; length++) {
      const typed = text.slice(0, length);
      show(LINES.toSpliced(line, 0, closes ? closed(typed) : typed));
      if (hoversFirst) expect(project.hover(URI, { line: others[0], character: 4 }), typed).toBeDefined();
      const lenses = project.runActions(URI).map(({ range }) => range.start.line);
      expect(lenses, typed).toEqual(expect.arrayContaining(others));
      // `#[test]`, on the way to `#[test_case]`, is whole and doubles the tests. That finding points to the line.
      const isOnLine = ({ range }) => range.start.line === line;
      const errors = (await project.markers(URI)).filter(({ severity }) => severity === "error");
      expect(
        errors.filter(
          (error) => !isOnLine(error) && !error.related?.some(({ location }) => isOnLine(location)),
        ),
        typed,
      ).toEqual([]);
    }
    expect(project.runActions(URI).map(({ range }) => range.start.line)).toContain(line);
  });
  await fc.assert(property, { seed: 17, numRuns: Number(process.env.RUNS ?? 30) });
});
