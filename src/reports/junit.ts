// JUnit XML, as nextest writes it, or libtest with `--format junit`.
// Invariant: the parser never reads a DTD, so no entity is fetched or expanded.

import { SaxesParser, type SaxesTagPlain } from "saxes";
import { BinarySuites } from "./binary-suites.js";
import type { Flaw, ReportSink, TextReader } from "./model.js";

/** Text between tags is never held. A name, an attribute, a comment or a CDATA section is, up to this length. */
const LONGEST_PIECE = 16 * 2 ** 20;
const DEEPEST = 100;
/** What raw output, or several documents in one file, cause. No result is misread after these. */
const HARMLESS = /disallowed character\.|malformed character entity|only one root|outside of root/;
const BINARY_ID = /^([\w-]+(?:::[\w./-]+)?)(?:@stress-\d+)?$/;

/** Ends the parse. */
class Stop extends Error {}

export class JunitReader implements TextReader {
  readonly #parser = new SaxesParser();
  readonly #suites: BinarySuites;
  #depth = 0;
  #suite: SaxesTagPlain["attributes"] = {};
  #isSkipped = false;
  #hasStopped = false;
  #isEmptyRun = false;

  constructor(private readonly sink: ReportSink) {
    this.#suites = new BinarySuites(sink, "junit", (id) => (id === "" ? [] : [{ kind: "id", id }]));
    this.#parser.on("opentag", (tag) => this.#open(tag));
    this.#parser.on("closetag", (tag) => this.#close(tag));
    this.#parser.on("doctype", (text) => {
      if (text.includes("<!ENTITY")) throw new Stop("it declares entities, which no test report does");
    });
    this.#parser.on("error", ({ message }) => {
      // Outside the root element stands the next document of the file, or the output of a custom harness.
      if (this.#depth > 0 && !HARMLESS.test(message)) throw new Stop(message.replace(/^\d+:\d+: |\.$/g, ""));
    });
  }

  write(text: string): void {
    if (this.#hasStopped) return;
    try {
      this.#parser.write(text);
      if (
        Object.values(this.#parser).some(
          (held) => held !== text && typeof held === "string" && held.length > LONGEST_PIECE,
        )
      )
        throw new Stop(`a tag, comment or CDATA section is longer than ${LONGEST_PIECE / 2 ** 20} MiB`);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      this.#stop("malformed", `the XML is not read past this line: ${error.message}`);
    }
  }

  end(): void {
    if (!this.#hasStopped && this.#depth > 0)
      this.#stop("truncated", "the XML ends here, before its last tag");
    this.#suites.flush();
    if (this.#isEmptyRun && !this.#hasStopped)
      this.sink.suite({ format: "junit", line: 1, binaries: [], tests: new Map() });
  }

  #stop(kind: Flaw["kind"], message: string): void {
    this.#hasStopped = true;
    this.sink.flaw({ kind, line: this.#parser.line, message });
  }

  #open({ name, attributes }: SaxesTagPlain): void {
    if (++this.#depth > DEEPEST) throw new Stop(`elements nest deeper than ${DEEPEST}`);
    if (name === "testsuites") this.#isEmptyRun ||= attributes.tests === "0";
    else if (name === "testsuite") this.#suite = attributes;
    else if (name === "testcase") this.#isSkipped = false;
    else if (name === "skipped") this.#isSkipped = true;
  }

  #close({ name: element, attributes }: SaxesTagPlain): void {
    this.#depth--;
    if (element === "testsuite") this.#suites.flush();
    const { name, classname = this.#suite.name ?? "" } = attributes;
    if (element !== "testcase" || name === undefined) return;
    const { line } = this.#parser;
    const isLibtest = this.#suite.name === "test" && this.#suite.package === "test";
    // Setup scripts, and the suites of other languages, have no binary id.
    const id = isLibtest ? "" : BINARY_ID.exec(classname)?.[1];
    if (id !== undefined)
      this.#suites.add(id, isLibtest ? libtestName(classname, name) : name, !this.#isSkipped, line);
  }
}

/** libtest puts the module, or a doctest's file, into the class name. */
function libtestName(classname: string, name: string): string {
  if (/\(line \d+\)$/.test(name)) return `${classname} - ${name}`;
  return classname === "crate" || classname === "integration" ? name : `${classname}::${name}`;
}
