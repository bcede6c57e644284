// The library on Node.js.

import { type Library, libraryOn } from "./api/library.js";
import { usingOnce } from "./api/open.js";
import { verify as verifyProject } from "./api/verify.js";
import type { VerifyOptions, VerifyReport } from "./api/verify-types.js";
import { nodeHost } from "./node/host.js";

export * from "./api/exports.js";
export type { VerifyOptions, VerifyReport };

const library = libraryOn(nodeHost);

/** The tests that `cargo test` would list, and the places where the source cannot tell. */
export const list: Library["list"] = library.list;
/** What `cargo nextest list --message-format json` would print. */
export const listForNextest: Library["listForNextest"] = library.listForNextest;
/** Rust with the test macros expanded and all else as written: a file, a line, a name, or whole targets. */
export const expand: Library["expand"] = library.expand;
/** Tests that are lost, doubled or never run, under any feature and on any platform. */
export const check: Library["check"] = library.check;
/** What became of the tests since a git revision, or since a listing that was saved. */
export const diff: Library["diff"] = library.diff;
/** The tests that a file, a line or a name stands for, and the commands that run exactly those. */
export const testsAt: Library["testsAt"] = library.testsAt;
/** A project that remembers its work between calls, and follows changes to its files. */
export const openProject: Library["openProject"] = library.openProject;

/** Runs the real `cargo test -- --list`, which builds the project, and compares its listing with ours. */
export function verify(options: VerifyOptions = {}): Promise<VerifyReport> {
  return usingOnce(nodeHost(options), (project) => verifyProject(project, options));
}
