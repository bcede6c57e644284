// The files of its own crate that a test may use. Two targets that give a test the same ones run the same test.
// It goes by the text, and when in doubt takes a file to be used: that can only hide a repeat.

import { cached, lazy } from "../base/lazy.js";
import { normalize } from "../base/paths.js";
import type { CrateExpansion, Module, Node } from "../expand/model.js";
import { type SourceFile, textOf } from "../tokens/span.js";

/** These have another value in each target. */
const OWN_NAME = /CARGO_CRATE_NAME|CARGO_BIN_NAME|module_path!/;
/** What one place sets for the whole binary. */
const CRATE_WIDE = /global_allocator|\bno_std\b|\bextern crate \w+ as\b|#\[(?:\w+::)*ctor\b|\bno_mangle\b/;

export class Surroundings {
  readonly #root: Module;
  readonly #known = new Map<Module, readonly string[] | undefined>();
  readonly #uses = new Map<Module, readonly Module[]>();
  readonly #crateWide = lazy(() => this.expansion.files.filter(({ text }) => CRATE_WIDE.test(text)));
  /** The modules that define a `macro_rules!` of each name. */
  readonly #macros = lazy(() => {
    const macros = new Map<string, Module[]>();
    for (const module of this.expansion.modules)
      for (const [, name = ""] of module.file?.text.matchAll(/macro_rules!\s*(\w+)/g) ?? [])
        cached(macros, name, () => []).push(module);
    return macros;
  });

  constructor(private readonly expansion: CrateExpansion) {
    this.#root = expansion.modules[0] as Module;
  }

  /** Their sorted paths, or nothing if the test can tell which target it is in. */
  of({ written }: Node): readonly string[] | undefined {
    // A test from `include!` lives in the scope of the file that includes it, so that file counts too.
    const home = fileModuleOf(written.module);
    return cached(this.#known, home, () => {
      const reached = new Set([home]);
      for (const each of reached) for (const used of this.#usedBy(each)) reached.add(used);
      const files = [...reached].flatMap(({ file }) => file ?? []);
      if (files.some(({ text }) => OWN_NAME.test(text))) return undefined;
      return [...new Set([...files, ...this.#crateWide()].map(pathOf))].sort();
    });
  }

  #usedBy(module: Module): readonly Module[] {
    return cached(this.#uses, module, () => {
      const text = module.file?.text ?? "";
      const inline = inlineModulesOf(module);
      const children = inline.flatMap(({ nodes }) =>
        nodes.flatMap(({ child }) => (child?.file ? child : [])),
      );
      const fromRoot = [...text.matchAll(/\bcrate\s*::\s*(\w*)/g)].map(([, name]) => this.#topLevel(name));
      const macros = [...text.matchAll(/(\w+)!/g)].flatMap(([, name = ""]) => this.#macros().get(name) ?? []);
      // In edition 2015, every `use` starts at the crate root.
      const startsAtRoot = this.expansion.crate.target.edition === 2015 && /\buse\s/.test(text);
      const above = inline.some((each) => leavesFile(each, each.path.length - module.path.length));
      const parent = above && module.node ? [fileModuleOf(module.node.module)] : [];
      // `super::super` may pass the parent too.
      const climbs = above && /super\s*::\s*super/.test(text);
      return [
        ...new Set([
          ...children,
          ...fromRoot,
          ...macros,
          ...parent,
          ...(startsAtRoot || climbs ? [this.#root] : []),
        ]),
      ];
    });
  }

  /** The file of the module `crate::name`, or else the crate root. */
  #topLevel(name: string | undefined): Module {
    const modules = this.#root.nodes.flatMap(({ item, child }) =>
      child && item.name?.text === name ? child : [],
    );
    return modules.length === 1 && modules[0]?.file ? modules[0] : this.#root;
  }
}

function fileModuleOf(module: Module): Module {
  return module.file || !module.node ? module : fileModuleOf(module.node.module);
}

/** The module, and those that are written inside its file. */
function inlineModulesOf(module: Module): Module[] {
  return [
    module,
    ...module.nodes.flatMap(({ child }) => (child && !child.file ? inlineModulesOf(child) : [])),
  ];
}

/** Whether a path in the module has more `super`s than the module lies deep in its file. */
function leavesFile({ nodes }: Module, depth: number): boolean {
  const climb = new RegExp(String.raw`\bsuper\b(?!\))(?:\s*::\s*super\b){${depth}}`);
  return nodes.some((node) => node.written === node && !node.child && climb.test(textOf(node.item.span)));
}

function pathOf({ path }: SourceFile): string {
  return normalize(path);
}
