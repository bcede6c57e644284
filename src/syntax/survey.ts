// All that is found out about a text before any token is made. It is plain data, so another thread can make it.

import { type Scan, scan } from "../tokens/scan.js";
import { Skeleton } from "./skeleton.js";
import { findItemBounds, type ItemBounds, type ItemExtent } from "./tree-sitter.js";

export interface Survey extends Omit<Scan, "skipped"> {
  /** In the offsets of the file. There is none if the scan has faults, or if parsing would cost too much. */
  readonly outline: ItemBounds | undefined;
}

export function survey(text: string): Survey {
  const { groups, skipped, cutShort, faults } = scan(text);
  if (faults.length > 0) return { groups, cutShort, faults, outline: undefined };
  let found = boundsIn(new Skeleton(text, skipped));
  // After an error the parser finds its way again by what follows, so then it is shown the sound parts too.
  if (found && found.errors.length > 0) found = boundsIn(new Skeleton(text, scan(text, false).skipped));
  return { groups, cutShort, faults, outline: found };
}

function boundsIn(skeleton: Skeleton): ItemBounds | undefined {
  const found = findItemBounds(skeleton.text);
  const inFile = ({ end, inside }: ItemExtent): ItemExtent => ({
    end: skeleton.fileOffset(end),
    inside: inside?.map(inFile),
  });
  return (
    found && {
      items: found.items.map(inFile),
      errors: found.errors.map(({ start, end, missing }) => ({
        start: skeleton.fileOffset(start),
        end: skeleton.fileOffset(end),
        missing,
      })),
    }
  );
}
