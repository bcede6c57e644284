import type { Analysis } from "../../analysis/analysis.js";
import { basename, dirname, join, relative } from "../../base/paths.js";
import { manifestLine } from "../../cargo/index.js";
import type { KeyPath, Package } from "../../cargo/model.js";
import { type SourceFile, type Span, textOf } from "../../tokens/span.js";
import { placeOf } from "../checked-crate.js";
import type { CheckContext, Report, Rule } from "../rule.js";
import { strayTestFiles } from "../stray-files.js";
import { groupedByFile, unrunTests } from "../unrun-tests.js";
import { firstOf, targetName } from "../wording.js";

export const unreachableTestFile: Rule = {
  name: "unreachable-test-file",
  severity: "error",
  summary: "No target reaches a file that holds tests.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    for (const pkg of context.analysis.project?.selected ?? []) {
      for (const span of strayTestFiles(context, pkg)) {
        const message = "no target reaches this file, so its tests never run";
        yield { span, package: pkg, message, ...causeOf(context.analysis, pkg, span.file) };
      }
    }
    yield* inUntestedTargets(context);
  },
};

/** `cargo test` passes over a target with `test = false`, which is the default of examples and benches. */
function* inUntestedTargets(context: CheckContext): Generator<Report> {
  const { analysis, crates } = context;
  const untested = crates.filter(({ crate, tests }) => !crate.target.test && tests.length > 0);
  if (!analysis.project || untested.length === 0 || context.runs().obscure.length > 0) return;
  const tested = new Set(crates.flatMap(({ crate, tests }) => (crate.target.test ? tests.map(placeOf) : [])));
  for (const [{ crate }, lost] of unrunTests(context, untested)) {
    const { kind, name, manifestKey } = crate.target;
    const span = manifestKey && manifestSpan(analysis, crate.package, [...manifestKey, "test"]);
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

/** The line of a manifest's key, or of the nearest table above it that is there. */
function manifestSpan(
  { host, session }: Analysis,
  { manifestPath }: Package,
  key: KeyPath,
): Span | undefined {
  const file = session.source(manifestPath);
  const line = manifestLine(host.files, manifestPath, key);
  return file && { file, start: file.lineStart(line), end: file.lineStart(line + 1) };
}
