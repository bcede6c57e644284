// The library on Node.js.

import { type Library, libraryOn } from "./api/library.js";
import { nodeHost } from "./node/host.js";

export * from "./api/exports.js";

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
