// Gaps for people: one short message for each cause, however many places share it.

import type { Gap, Place } from "../api/types.js";
import { inert, inertLine, type Terminal } from "./terminal.js";

const PLACES_SHOWN = 3;

export function reportGaps({ err }: Terminal, gaps: readonly Gap[], showsAllPlaces = false): void {
  const causes = new Map<string, { gap: Gap; places: Set<string> }>();
  for (const gap of gaps) {
    const cause = causes.get(gap.message) ?? { gap, places: new Set<string>() };
    causes.set(gap.message, cause);
    cause.places.add(spellPlace(gap));
  }
  for (const { gap, places } of causes.values()) {
    const shown = [...places].slice(0, showsAllPlaces ? undefined : PLACES_SHOWN);
    const more = places.size > shown.length ? [`      and ${places.size - shown.length} more`] : [];
    const lines = [
      `${err.paint("warning", `gap[${gap.reason}]`)}: ${err.paint("bold", inertLine(gap.message))}`,
      ...shown.map((place) => `  ${err.paint("gutter", "-->")} ${place}`),
      ...more,
      `  ${err.paint("gutter", "=")} help: ${inert(gap.remedy).replaceAll("\n", "\n          ")}`,
    ];
    err.write(`${lines.join("\n")}\n`);
  }
}

export function spellPlace({ file, line, column }: Place): string {
  return inertLine(`${file}:${line}:${column}`);
}
