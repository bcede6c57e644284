// SARIF 2.1.0, with the fields that GitHub's code scanning asks for.

import { createHash } from "node:crypto";
import { VERSION } from "../../api/basics.js";
import { RULES } from "../../api/check.js";
import type { Finding } from "../../api/types.js";
import type { LineSource } from "./human.js";

export function sarifLog(
  findings: readonly Finding[],
  pathOf: (file: string) => string,
  lineAt: LineSource,
): object {
  const rules = RULES.map(({ name, summary, severity }) => ({
    id: name,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: {
      text: `${summary} To allow one finding, put \`everycase: allow(${name})\` in a comment above it.`,
    },
    defaultConfiguration: severity === "allow" ? { enabled: false } : { level: severity },
  }));
  const location = (file: string, region: object): object => ({
    artifactLocation: { uri: pathOf(file).split("/").map(encodeURIComponent).join("/") },
    region,
  });
  const occurrences = new Map<string, number>();
  const results = findings.map(
    ({ rule, severity, message, help, file, line, column, endLine, endColumn, notes }) => {
      // By the line's text, so that a finding keeps its identity when lines are added above it.
      const hash = createHash("sha256")
        .update(`${rule}\n${file}\n${lineAt(file, line)?.trim()}`)
        .digest("hex")
        .slice(0, 16);
      occurrences.set(hash, (occurrences.get(hash) ?? 0) + 1);
      return {
        ruleId: rule,
        level: severity,
        message: plainMessage(
          [message, ...notes.flatMap((note) => (note.file ? [] : note.message)), help].join("\n"),
        ),
        locations: [
          { physicalLocation: location(file, { startLine: line, startColumn: column, endLine, endColumn }) },
        ],
        relatedLocations: notes.flatMap((note, id) =>
          note.file
            ? {
                id,
                message: plainMessage(note.message),
                physicalLocation: location(note.file, { startLine: note.line }),
              }
            : [],
        ),
        partialFingerprints: { primaryLocationLineHash: `${hash}:${occurrences.get(hash)}` },
      };
    },
  );
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "everycase", version: VERSION, rules } },
        columnKind: "unicodeCodePoints",
        results,
      },
    ],
  };
}

/** In SARIF's plain text, square brackets make a link and braces a placeholder. */
function plainMessage(text: string): { readonly text: string } {
  return { text: text.replace(/\](?=\()/g, "\\]").replace(/[{}]/g, "$&$&") };
}
