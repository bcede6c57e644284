import type { Analysis } from "../../analysis/analysis.js";
import { basename, dirname, join, relative } from "../../base/paths.js";
import type { Package } from "../../cargo/model.js";
import { counted } from "../../inventory/libtest.js";
import { collectTests } from "../../inventory/tests.js";
import { type SourceFile, textOf } from "../../tokens/span.js";
import { placeOf } from "../checked-crate.js";
import { manifestSpan, targetKeySpan } from "../manifest-places.js";
import type { CheckContext, Report, Rule } from "../rule.js";
import { strayTestFiles, type TestFunctions } from "../stray-files.js";
import { groupedByFile, suiteOf, unrunTests } from "../unrun-tests.js";
import { firstOf, targetName } from "../wording.js";

export const unreachableTestFile: Rule = {
  name: "unreachable-test-file",
  severity: "error",
  summary: "No target reaches a file that holds tests.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    for (const pkg of context.analysis.project?.selected ?? []) {
      for (const functions of strayTestFiles(context, pkg)) {
        const [span] = functions;
        const message = `no target reaches this file, so its ${lostIn(context, pkg, functions)}`;
        yield { span, package: pkg, message, ...causeOf(context.analysis, pkg, span.file) };
      }
    }
    // With reports, `never-run` knows whether such a target ran.
    if (!context.evidence) yield* inUntestedTargets(context);
  },
};

/** "2 tests never run". To count cases, the file is expanded as if it were the root of a test target. */
function lostIn({ analysis, cratesOf }: CheckContext, pkg: Package, functions: TestFunctions): string {
  const [{ file }] = functions;
  const model = cratesOf(pkg)[0]?.crate;
  const crate = model && analysis.project?.crateOf(pkg, { ...model.target, kind: "test", path: file.path });
  const expansion = crate && analysis.expand(crate, { allBranches: true });
  const tests = expansion
    ? collectTests(expansion).tests.filter(({ site }) => site.file.path === file.path)
    : [];
  const count = new Set(tests.map((test) => `${placeOf(test)} ${test.name}`)).size;
  // A macro that the file gets from its parent module is not found from here.
  const isExact =
    count >= functions.length && !expansion?.problems.some(({ span }) => span.file.path === file.path);
  const [number, noun] = isExact ? [count, "test"] : [functions.length, "test function"];
  return `${counted(number, noun)} never ${number === 1 ? "runs" : "run"}`;
}

/** `cargo test` passes over a target with `test = false`, which is the default of examples and benches. */
function* inUntestedTargets(context: CheckContext): Generator<Report> {
  const { analysis, crates } = context;
  const untested = crates.filter(({ crate, tests }) => !crate.target.test && tests.length > 0);
  if (!analysis.project || untested.length === 0) return;
  const tested = new Set(crates.flatMap(({ crate, tests }) => (crate.target.test ? tests.map(placeOf) : [])));
  for (const [{ crate }, lost] of unrunTests(context, untested.map(suiteOf)).lost) {
    const { kind, name } = crate.target;
    const span = targetKeySpan(analysis, crate, "test");
    const isWritten = span !== undefined && /\btest\s*=/.test(textOf(span));
    const table = kind === "lib" ? "`[lib]`" : `a \`[[${kind}]]\` with \`name = "${name}"\``;
    const remedy = isWritten ? "remove `test = false`" : `set \`test = true\` in ${table}`;
    for (const tests of groupedByFile(lost.filter((test) => !tested.has(placeOf(test))))) {
      yield {
        span: tests[0].site,
        package: crate.package,
        message: `\`cargo test\` passes over ${firstOf(tests.map((test) => test.name))}: ${targetName(crate)} has \`test = false\``,
        help: `${remedy}, or select the target in a workflow with \`--${kind === "lib" ? kind : `${kind} ${name}`}\``,
        notes: [{ message: isWritten ? "it is set here" : `that is the default of each ${kind}`, span }],
      };
    }
  }
}

const FOLDER_KINDS = { tests: "test", benches: "bench", examples: "example" } as const;

function causeOf(analysis: Analysis, pkg: Package, { path }: SourceFile): Pick<Report, "help" | "notes"> {
  const name = relative(pkg.folder, path);
  const [top = "", second = "", ...deeper] = name.split("/");
  const kind = Object.entries(FOLDER_KINDS).find(([folder]) => folder === top)?.[1];
  const isRoot = deeper.length === 0 || deeper.join("/") === "main.rs";
  if (kind && isRoot && !pkg.autoDiscovery[kind]) {
    const note = {
      message: `cargo does not look for targets in ${top}/`,
      span: manifestSpan(analysis, pkg, ["package", `auto${top}`]),
    };
    return {
      help: `declare it as a \`[[${kind}]]\` with \`path = "${name}"\`, or as a module of one`,
      notes: [note],
    };
  }
  const module = basename(basename(path) === "mod.rs" ? dirname(path) : path).replace(/\.rs$/, "");
  const exists = (file: string): boolean =>
    analysis.host.files.size(join(pkg.folder, top, file)) !== undefined;
  if (kind && !isRoot && !exists(`${second}/main.rs`) && !exists(`${second}.rs`)) {
    const note = { message: `cargo makes a target of a folder in ${top}/ only if it has a main.rs` };
    const contents = module === second ? "in place of mod.rs" : `with \`mod ${module};\``;
    return { help: `add ${top}/${second}/main.rs ${contents}`, notes: [note] };
  }
  return { help: `add \`mod ${module};\` to its parent module, or delete the file` };
}
