// The library API. Whatever is exported here is a promise to users, so it stays small.

export { expand } from "./api/expand.js";
export { formatListing, list } from "./api/list.js";
export type {
  ExpandOptions,
  Expansion,
  FileOptions,
  Gap,
  ListedTest,
  Listing,
  ListOptions,
  Place,
  ProjectOptions,
  TargetListing,
} from "./api/types.js";
export { EverycaseError } from "./errors.js";
export type { FileSource, FolderEntry } from "./files/source.js";
