// What both entry points of the library export as it is. Each name here is a promise to users, so the list stays short.

export { EverycaseError } from "../base/errors.js";
export type { FileSource, FolderEntry } from "../base/files/source.js";
export { formatListing } from "./list.js";
export { macros } from "./macros.js";
export type {
  CheckOptions,
  CheckReport,
  DiffOptions,
  DiffTest,
  ExpandOptions,
  Expansion,
  Explanation,
  FileOptions,
  Finding,
  Gap,
  ListedTest,
  Listing,
  ListingDiff,
  ListOptions,
  MacroCatalogue,
  NextestListing,
  NextestOptions,
  Place,
  Project,
  ProjectOptions,
  RanSummary,
  ReportSource,
  TargetListing,
  TestChange,
  TestsAt,
  TestsAtOptions,
} from "./types.js";
