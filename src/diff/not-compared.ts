// A comparison sees one configuration of the selected packages. This finds what it passed over in changed files.

import { compareBytes } from "../base/byte-order.js";
import { cached } from "../base/lazy.js";
import type { NotCompared, Snapshot } from "./model.js";

/** One side of a comparison: the tests that were compared, and those of all configurations. */
export interface Coverage {
  readonly compared: Snapshot;
  readonly all: Snapshot;
}

/**
 * A file is named if it changed, or if a change elsewhere altered how many such tests it has, as a deleted `mod`
 * item does. Files are relative to the workspace root.
 */
export function notCompared(
  sides: readonly [Coverage, Coverage],
  changedFiles: ReadonlySet<string>,
  selectedPackages: ReadonlySet<string>,
): NotCompared[] {
  const [before, after] = [passedOver(sides[0]), passedOver(sides[1])];
  return [...new Set([...before.keys(), ...after.keys()])].sort(compareBytes).flatMap((file) => {
    const [old, present] = [before.get(file), after.get(file)];
    const counts = [old?.names.size ?? 0, present?.names.size ?? 0];
    if (!changedFiles.has(file) && counts[0] === counts[1]) return [];
    const isSelected = selectedPackages.has((present ?? old)?.package ?? "");
    const isConditional = old?.isConditional || present?.isConditional;
    const flags = [isSelected ? [] : "--workspace", isSelected || isConditional ? "--all-cfgs" : []].flat();
    return { file, tests: Math.max(...counts), flags };
  });
}

interface FileTests {
  readonly package: string;
  readonly names: Set<string>;
  isConditional: boolean;
}

function passedOver({ compared, all }: Coverage): Map<string, FileTests> {
  // A test of a file that several targets share counts as compared if one of them was.
  const keyOf = ({ file, line, name }: { file: string; line: number; name: string }): string =>
    `${file}:${line} ${name}`;
  const known = new Set(compared.targets.flatMap(({ tests }) => tests.map(keyOf)));
  const files = new Map<string, FileTests>();
  for (const target of all.targets) {
    for (const test of target.tests) {
      if (known.has(keyOf(test))) continue;
      const ofFile = cached(
        files,
        test.file,
        (): FileTests => ({ package: target.package, names: new Set(), isConditional: false }),
      );
      ofFile.names.add(keyOf(test));
      ofFile.isConditional ||= test.condition !== undefined;
    }
  }
  return files;
}
