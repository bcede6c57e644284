import { list } from "../../../src/index.js";
import { fixture } from "../../support/fixture.js";

export const MANIFEST = '//- Cargo.toml\n[dev-dependencies]\nrstest = "0.29"\nrstest_reuse = "0.7"\n';

/** The library's listing. `source` starts on line 1, with both crates' macros in scope. */
export async function listLibrary(source, options = {}) {
  const text = `use rstest::*; use rstest_reuse::*; ${source}\n${MANIFEST}`;
  const { targets } = await list({ ...fixture(text), lib: true, ...options });
  return targets[0];
}

export async function namesOf(source, options) {
  const { tests, gaps } = await listLibrary(source, options);
  return [...tests.map(({ name }) => name), ...gaps.map(({ reason, message }) => `${reason}: ${message}`)];
}
