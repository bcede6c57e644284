// datatest-stable, from 0.1.2 to 0.3: `harness!` writes a `main` that makes a test of each file that a pattern
// picks. That happens when the binary runs, so the tests are not in the output; they are given in a remark.

import { resolve } from "../../base/paths.js";
import { compileRegex } from "../../base/regex/compile.js";
import { InvalidRegex, Untranslatable } from "../../base/regex/input.js";
import type { Expression } from "../../syntax/ast/index.js";
import { group, ident, quote, stringLiteral } from "../../tokens/quote.js";
import type { Span } from "../../tokens/span.js";
import { type Group, spanOf, type Token, type Tokens } from "../../tokens/token.js";
import { CaseSpan } from "../case-span.js";
import type { EmulatedCrate, HarnessTest, MacroContext } from "../emulator.js";
import { type Entry, readEntries } from "./entries.js";
import { evaluateRoot, evaluateString, filesBelow, type Root } from "./files.js";
import { compileFancyRegex, type PathTest } from "./pattern.js";

export const datatestStable: EmulatedCrate = {
  name: "datatest-stable",
  checked: ["0.1.3", "0.2.4", "0.2.10", "0.3.0", "0.3.3"],
  makesNames: true,
  macros: { harness: { kind: "function", traits: { writesMain: true }, expand } },
};

/** Why the tests of one entry cannot be listed. Those of the other entries still are. */
interface EntryGap {
  readonly span: Span;
  readonly reason: string;
  readonly message: string;
  readonly remedy: string;
}

function expand(input: Group, context: MacroContext): Tokens {
  const entries = readEntries(input, context);
  // Earlier releases have a runner of their own, whose listing has another form.
  if (context.since("0.1.2")) {
    const tests = entries.flatMap((entry) => {
      const result = testsOrGap(entry, context);
      if (Array.isArray(result)) return result;
      context.gap(result.span, result.reason, result.message, result.remedy);
      return [];
    });
    context.budget.addCases(tests.length, context.site.span);
    context.remark({ kind: "harness-tests", tests });
  }
  return mainFunction(entries, context);
}

function testsOrGap(entry: Entry, context: MacroContext): HarnessTest[] | EntryGap {
  const { name, span } = entry;
  const spanOfPart = (part: Expression | undefined): Span => spanOf(part?.tokens ?? []) ?? span;
  const root = evaluateRoot(entry.root, context);
  if (!root) return unknownValue("folder", entry, spanOfPart(entry.root));
  const pattern = entry.pattern ? evaluateString(entry.pattern, context) : ".*";
  if (pattern === undefined) return unknownValue("pattern", entry, spanOfPart(entry.pattern));
  const paths = filesBelow(root, span, context);
  if (!paths) return harnessPanics(`there is no folder \`${root.text}\``, spanOfPart(entry.root));
  try {
    const picked = pick(paths, pattern, root, context);
    if (picked.length === 0) return harnessPanics(`no file in \`${root.text}\` matches \`${pattern}\``, span);
    return picked.map((path) => ({
      name: `${name}::${withSeparators(path, context)}`,
      span: new CaseSpan(span, () => [{ name: "path", value: { file: resolve(root.path, path) } }]),
    }));
  } catch (error) {
    if (error instanceof InvalidRegex) return harnessPanics(error.message, spanOfPart(entry.pattern));
    if (!(error instanceof Untranslatable)) throw error;
    const message = `this pattern cannot be evaluated (${error.construct}), so the tests of \`${name}\` are left out`;
    const remedy = "Write the pattern in a simpler form, or list with `--build-harnesses`.";
    return { span: spanOfPart(entry.pattern), reason: "unsupported-pattern", message, remedy };
  }
}

/** From 0.3 the pattern sees the path below the root. Before, it sees the root too. */
function pick(paths: readonly string[], pattern: string, { text }: Root, context: MacroContext): string[] {
  const subjectOf = (path: string): string => {
    if (context.since("0.3.0")) return path;
    const separator = path === "" || text.endsWith("/") ? "" : "/";
    return text + withSeparators(separator + path, context);
  };
  const characters = paths.map(subjectOf).join("");
  const matches = context.since("0.2.7")
    ? compileFancyRegex(pattern, characters)
    : plainTest(pattern, characters);
  return paths.filter((path) => matches(subjectOf(path)));
}

function plainTest(pattern: string, characters: string): PathTest {
  const regex = compileRegex(pattern, characters);
  return (path) => regex.test(path);
}

/** Before 0.3, paths have backslashes on Windows. */
function withSeparators(path: string, context: MacroContext): string {
  return !context.since("0.3.0") && context.cfg("windows") === true ? path.replaceAll("/", "\\") : path;
}

function unknownValue(part: string, { name }: Entry, span: Span): EntryGap {
  const message = `only running the code would give this ${part}, so the tests of \`${name}\` are left out`;
  const remedy = "List with `--build-harnesses`, or write it as a literal or a constant.";
  return { span, reason: "custom-harness", message, remedy };
}

function harnessPanics(cause: string, span: Span): EntryGap {
  const message = `${cause}, so the harness panics before it lists any test`;
  return { span, reason: "macro-error", message, remedy: "Correct this entry of `harness!`." };
}

function mainFunction(entries: readonly Entry[], context: MacroContext): Tokens {
  const { site, since } = context;
  const rust = quote(site);
  const crate = rust`::${ident(site, context.dependencyName("datatest-stable") ?? "datatest_stable")}`;
  const captured = (tokens: Tokens): Token => ({ ...group(site, "none", tokens), fragment: "expr" });
  const statements = entries.map(({ test, name, root, pattern }) => {
    const source = since("0.3.0")
      ? rust`resolve_data_source()`
      : rust`to_string() ${since("0.2.0") && rust`.into()`}`;
    return rust`
      requirements.push(${crate}::Requirements::new(
        ${since("0.2.9") ? rust`${test}.kind().resolve(${test})` : test},
        ${stringLiteral(site, name)}.to_string(),
        ${captured(root.tokens)}.${source},
        ${pattern ? captured(pattern.tokens) : stringLiteral(site, ".*")}.to_string()
      ));
      ${since("0.3.2") && rust`;`}`;
  });
  return rust`
    fn main() ${since("0.2.5") && rust`-> ::std::process::ExitCode`} {
      let mut requirements = Vec::new();
      ${since("0.3.0") && rust`use ${crate}::data_source_kinds::*;`}
      ${since("0.2.9") && rust`use ${crate}::test_kinds::*;`}
      ${statements}
      ${crate}::runner(&requirements) ${!since("0.2.5") && rust`;`}
    }`;
}
