import { expect, test } from "vitest";
import { expand } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const project = fixture(`
mod tests;
//- src/tests.rs
use ntest::test_case;

#[test_case(1)]
#[test_case(2)]
fn small(n: u8) {
    assert!(n < 3);
}

fn   untouched( ) {}
//- Cargo.toml
[dev-dependencies]
ntest = "0.10"
`);

const functions = async (options) => (await expand({ ...project, ...options })).code.match(/(?<=fn +)\w+/g);

test.each([
  [{ file: "src/tests.rs" }, ["small_1", "small_2", "untouched"]],
  [{ file: "src/tests.rs", line: 4 }, ["small_2"]],
  [{ file: "src/tests.rs", line: 6 }, ["small_1", "small_2"]],
  [{ file: "src/lib.rs", line: 1 }, ["small_1", "small_2", "untouched"]],
  [{ name: "tests" }, ["small_1", "small_2", "untouched"]],
  [{ name: "tests::small" }, ["small_1", "small_2"]],
  [{ name: "::tests::small_1" }, ["small_1"]],
  [{ name: "small_2" }, ["small_2"]],
  [{}, ["small_1", "small_2", "untouched"]],
])("%j shows %j", async (options, expected) => expect(await functions(options)).toEqual(expected));

test("a wrong name gets a suggestion, and an empty line an error", async () => {
  await expect(functions({ name: "tests::smal" })).rejects.toThrow("did you mean `tests::small`?");
  await expect(functions({ file: "src/tests.rs", line: 2 })).rejects.toThrow(
    "src/tests.rs:2: there is no item",
  );
});
