import { SourceFile, type Span } from "../../tokens/span.js";
import type { ReportLine } from "./evidence.js";

/** Stands for one line of a report, whose text is too large to keep. */
class LineOfReport extends SourceFile {
  constructor(
    path: string,
    private readonly line: number,
  ) {
    super(path, "");
  }

  override positionOf(): ReturnType<SourceFile["positionOf"]> {
    return { line: this.line, column: 1 };
  }
}

export function spanOfLine({ report, line }: ReportLine): Span {
  return { file: new LineOfReport(report.path, line), start: 0, end: 0 };
}
