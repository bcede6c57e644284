// Tells a report's encoding and format from its first bytes, and reads it.

import { JunitReader } from "./junit.js";
import { LogReader } from "./log.js";
import type { ReportSink, ReportSource, TextReader } from "./model.js";

const ENOUGH_TO_TELL = 256;
const XML = /^<(?:\?xml|testsuite|!DOCTYPE|!--)/;
/** By their first bytes, in hexadecimal. */
const ARCHIVES: Readonly<Record<string, string>> = { "504b0304": "zip", "1f8b": "gzip", "28b52ffd": "zstd" };

export function readReport(source: ReportSource, sink: ReportSink): void {
  let reader: TextReader | undefined;
  let start = "";
  const begin = (): TextReader => {
    const trimmed = start.trimStart();
    const isXml = XML.test(trimmed);
    const chosen = isXml ? new JunitReader(sink) : new LogReader(sink);
    chosen.write(start.replace(/^\ufeff/, ""));
    return chosen;
  };
  for (const text of decoded(source.chunks(), sink)) {
    if (reader) reader.write(text);
    else {
      start += text;
      if (start.length >= ENOUGH_TO_TELL) reader = begin();
    }
  }
  (reader ?? begin()).end();
}

function* decoded(chunks: Iterable<string | Uint8Array>, sink: ReportSink): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let first = new Uint8Array();
  for (const chunk of chunks) {
    if (typeof chunk === "string") yield chunk;
    else if (decoder) yield decoder.decode(chunk, { stream: true });
    else {
      first = first.length === 0 ? new Uint8Array(chunk) : Uint8Array.from([...first, ...chunk]);
      if (first.length < 4) continue;
      const mark = [...first.subarray(0, 4)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
      const archive = ARCHIVES[mark] ?? ARCHIVES[mark.slice(0, 4)];
      if (archive) {
        sink.flaw({
          kind: "malformed",
          line: 1,
          message: `this is a ${archive} archive, which has to be unpacked first`,
        });
        return;
      }
      // Windows PowerShell writes UTF-16.
      decoder = new TextDecoder(
        mark.startsWith("fffe") ? "utf-16le" : mark.startsWith("feff") ? "utf-16be" : "utf-8",
      );
      yield decoder.decode(first, { stream: true });
    }
  }
}
