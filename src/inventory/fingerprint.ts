// What a test is apart from its full name, so that `diff` can follow it through a rename, a move or a renumbering.
// Saved listings hold these strings: what goes into them, and the hash, must not change.

import { bodyOf } from "../syntax/item.js";
import { containsSpan, type Span, textOf } from "../tokens/span.js";
import { Lineages } from "./lineage.js";
import type { FoundTest } from "./model.js";

/** Hashes of the function's name, of its code and of the test's own cases. A part is empty if there is none. */
export interface Fingerprint {
  readonly name: string;
  readonly code: string;
  readonly cases: string;
}

export function readFingerprint(text: string | undefined): Fingerprint {
  const [name = "", code = "", cases = ""] = text?.split(".") ?? [];
  return { name, code, cases };
}

export class Fingerprints {
  readonly #lineages = new Lineages();
  /** Many cases share one body. */
  readonly #hashes = new Map<Span, string>();

  of({ node, registration, cases, site }: FoundTest): string {
    if (!node || !registration) return `..${hash(doctestCode(site))}`;
    const { item } = this.#lineages.of(node).anchor;
    const body = item.kind === "fn" ? bodyOf(item)?.span : undefined;
    const code = body
      ? this.#hashOf(body, (text) => text.slice(1, -1))
      : hash(callText(site, registration.name.span));
    // A case's label is part of its name, not of what it tests.
    const own = cases.map((span) =>
      this.#hashOf(span, (text) => text.replace(/^#\[\s*case\s*::\s*\w+/, "#[case")),
    );
    return [hash((item.name ?? registration.name).text), code, hash(own.join())].join(".");
  }

  #hashOf(span: Span, essence: (text: string) => string): string {
    const known = this.#hashes.get(span) ?? hash(essence(textOf(span)));
    this.#hashes.set(span, known);
    return known;
  }
}

/** The macro call, or the test's line in a call that makes several, without the test's name. */
export function callText(site: Span, name: Span): string {
  const { file } = site;
  if (!containsSpan(site, name)) return textOf(site);
  const isWholeCall = site.end - site.start > name.end - name.start;
  const end = isWholeCall ? site.end : Math.min(file.lineStart(file.lineOf(site.start) + 1), site.end + 200);
  return file.text.slice(site.start, name.start) + file.text.slice(name.end, end);
}

/** From a doctest's opening fence to its closing one. */
function doctestCode({ file, start }: Span): string {
  const text = file.text.slice(file.lineStart(file.lineOf(start) + 1)).slice(0, 2000);
  return text.split(/```|~~~/, 1)[0] ?? "";
}

export const FNV_START = 0x811c9dc5;

/** One step of the hash FNV-1a. */
export function fnvStep(state: number, unit: number): number {
  return Math.imul(state ^ unit, 0x01000193);
}

/** Blind to white space so that reformatting changes nothing. */
function hash(text: string): string {
  let state = FNV_START;
  let isBlank = true;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit <= 32) continue;
    state = fnvStep(state, unit);
    isBlank = false;
  }
  return isBlank ? "" : (state >>> 0).toString(36);
}
