// The library API. Whatever is exported here is a promise to users, so it stays small.

export { check } from "./api/check.js";
export { diff } from "./api/diff.js";
export { expand } from "./api/expand.js";
export { formatListing, list } from "./api/list.js";
export type {
  CheckReport,
  ExpandOptions,
  Expansion,
  FileOptions,
  Finding,
  Gap,
  ListedTest,
  Listing,
  ListingDiff,
  ListOptions,
  Place,
  ProjectOptions,
  TargetListing,
} from "./api/types.js";
export { EverycaseError } from "./base/errors.js";
export type { FileSource, FolderEntry } from "./base/files/source.js";
export type { DiffTest, TestChange } from "./diff/model.js";
