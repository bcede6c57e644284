// Tells from its source whether a procedural macro or a build script can make a test. Nothing is run.
//
// Code that generates a test spells the attribute somewhere: in a template, or in a string. So the crate and
// its libraries are first searched for such signs. If there are any, the calls from the entry function are
// followed, since one crate often holds both a test attribute and macros that make no test.

import { RecordingFiles } from "../../base/files/recording.js";
import type { FileSource } from "../../base/files/source.js";
import { cached } from "../../base/lazy.js";
import { join } from "../../base/paths.js";
import { ReadLog } from "../../base/reads.js";
import type { Crate } from "../../cargo/model.js";
import type { Item } from "../../syntax/item.js";
import { Refusal } from "../../tokens/refusal.js";
import { is } from "../../tokens/token.js";
import { copiedTestSign, mayGetCodeElsewhere } from "./data-files.js";
import { isHarmlessLibrary, isTokenLibrary } from "./harmless.js";
import { OutputText } from "./output-text.js";
import { Reach } from "./reach.js";
import { Scope, type SourceModule } from "./scopes.js";
import { mayHoldSigns } from "./screen.js";
import { type Concern, calledMacros, findSign, type Sign } from "./signs.js";

export type { Concern, Sign, SourceModule };

export interface Judgement {
  /** `unclear`: no sign was found, but some of the code could not be read. */
  readonly verdict: "can" | "cannot" | "unclear";
  /** Why it can, and in which crate that was found. */
  readonly sign?: Sign & { readonly crate: Crate };
  /** For a build script: the macros that its output calls, which may make tests in their turn. */
  readonly calls: readonly string[];
  /** All that the judgement rests on. */
  readonly reads: ReadLog;
}

/** A crate with its `cfg`s and `macro_rules!` applied. */
export interface CrateSource {
  readonly root: SourceModule;
  /** False if a file is missing or is not valid Rust. */
  readonly isComplete: boolean;
  readonly reads: ReadLog;
}

interface Screening {
  /** Whether the crate or one of its libraries may hold a sign, or is not on disk. */
  isSuspect: boolean;
  readonly reads: ReadLog;
}

/** Files that cargo puts into a package that it has downloaded or vendored. */
const DOWNLOAD_MARKERS = [".cargo-ok", ".cargo-checksum.json"];

/** Remembers its judgements, so make a new one when a file that it has read changes. */
export class SourceJudge {
  /** All that any judgement rests on. */
  readonly reads = new ReadLog();
  readonly #judgements = new WeakMap<Crate, Map<string, Judgement>>();
  readonly #screenings = new WeakMap<Crate, Map<Concern, Screening>>();

  constructor(
    private readonly files: FileSource,
    private readonly sourceOf: (crate: Crate) => CrateSource,
  ) {}

  /** `entry` is the function that has `#[proc_macro_attribute]` or the like, at the root of `crate`. */
  judgeMacro(crate: Crate, entry: Item, concern: Concern): Judgement {
    return this.#remember(crate, `${concern} ${entry.name?.text}`, (reads) => {
      const screening = this.#screen(crate, concern);
      reads.include(screening.reads);
      return screening.isSuspect
        ? this.#follow(crate, entry, concern, reads)
        : { verdict: "cannot", calls: [], reads };
    });
  }

  /** Judges all that a build script may write to `OUT_DIR`. */
  judgeScript(script: Crate, concern: Concern): Judgement {
    return this.#remember(script, concern, (reads) => this.#follow(script, undefined, concern, reads));
  }

  #remember(crate: Crate, key: string, judge: (reads: ReadLog) => Judgement): Judgement {
    const judgements = cached(this.#judgements, crate, () => new Map<string, Judgement>());
    return cached(judgements, key, (): Judgement => {
      const reads = new ReadLog();
      this.reads.include(reads);
      try {
        return judge(reads);
      } catch (error) {
        // The code is malformed, or passes a limit.
        if (!(error instanceof Refusal || error instanceof RangeError)) throw error;
        return { verdict: "unclear", calls: [], reads };
      }
    });
  }

  #screen(crate: Crate, concern: Concern): Screening {
    const screenings = cached(this.#screenings, crate, () => new Map<Concern, Screening>());
    const known = screenings.get(concern);
    if (known) return known;
    const files = new RecordingFiles(this.files);
    const screening = { isSuspect: mayHoldSigns(files, crate, concern), reads: files.log };
    screenings.set(concern, screening);
    screening.isSuspect ||= this.#suspectLibraries(crate, concern, files.log, false).size > 0;
    return screening;
  }

  /** By the name that the crate uses. One whose source is not on disk is `undefined`. */
  #suspectLibraries(
    user: Crate,
    concern: Concern,
    reads: ReadLog,
    isScript: boolean,
  ): Map<string, Crate | undefined> {
    const suspects = new Map<string, Crate | undefined>();
    for (const [name, dependency] of user.dependencies) {
      if (isHarmlessLibrary(dependency.packageName)) continue;
      const { crate } = dependency;
      if (crate && (crate.target.procMacro || !(isScript || mayGenerateCode(this.files, crate, user))))
        continue;
      const screening = crate && this.#screen(crate, concern);
      if (screening) reads.include(screening.reads);
      if (screening?.isSuspect !== false) suspects.set(name, crate);
    }
    return suspects;
  }

  /** Without an `entry`, the crate is a build script. */
  #follow(start: Crate, entry: Item | undefined, concern: Concern, reads: ReadLog): Judgement {
    const isScript = entry === undefined;
    const roots = new Map<Crate, Scope>();
    let isClear = true;
    const enter = (crate: Crate): Scope => {
      const known = roots.get(crate);
      if (known) return known;
      const libraries = new Map<string, Scope | "absent">();
      const root = new Scope(crate, (name) => libraries.get(name));
      roots.set(crate, root);
      for (const [name, library] of this.#suspectLibraries(
        crate,
        concern,
        reads,
        isScript && crate === start,
      ))
        libraries.set(name, library ? enter(library) : "absent");
      const source = this.sourceOf(crate);
      reads.include(source.reads);
      // Here all of the code counts.
      for (const path of source.reads.uses().exporting) reads.noteFile(path);
      isClear &&= source.isComplete;
      return root.declare(source.root);
    };
    const scope = enter(start);
    const item =
      entry ?? scope.items.find((each) => each.item.kind === "fn" && is(each.item.name, "main"))?.item;
    if (!item) return { verdict: "unclear", calls: [], reads };

    const files = new RecordingFiles(this.files, reads);
    const reach = new Reach(roots.values());
    const calls = new Set<string>();
    for (const {
      item: code,
      scope: { crate },
    } of reach.from({ item, scope })) {
      const output = new OutputText(code.tokens);
      const sign =
        findSign(output, concern, !isScript) ??
        (concern === "tests" ? copiedTestSign(output, crate, files) : undefined);
      if (sign) return { verdict: "can", sign: { ...sign, crate }, calls: [], reads };
      if (!isScript || concern !== "tests") continue;
      for (const name of calledMacros(output)) calls.add(name);
      if (crate === start && mayGetCodeElsewhere(output, start, files)) isClear = false;
    }
    const callsAnyMacro = calls.delete("}");
    const verdict = isClear && !reach.callsAbsentLibrary && !callsAnyMacro ? "cannot" : "unclear";
    return { verdict, calls: [...calls], reads };
  }
}

/** A library far below, such as an HTTP client, writes no Rust. One that does is local, akin, or makes tokens. */
function mayGenerateCode(files: FileSource, library: Crate, user: Crate): boolean {
  const family = ({ package: pkg }: Crate): string | undefined => pkg.name.split(/[-_]/)[0];
  const isDownload = DOWNLOAD_MARKERS.some(
    (name) => files.size(join(library.package.folder, name)) !== undefined,
  );
  if (!isDownload || family(library) === family(user)) return true;
  return [...library.dependencies.values()].some(({ packageName }) => isTokenLibrary(packageName));
}
