// Against the least that any tool built on tree-sitter must do: load the parser and parse.

import { fileURLToPath } from "node:url";
import type { Expansion } from "../../src/api/types.js";
import { EverycaseError } from "../../src/base/errors.js";
import { interleave, repeated, repeatedWarm, type Side } from "../measure.js";
import type { CheckoutRow } from "../row.js";

export const STOCK = "stock parse";
const SHORT_FILE_LINES = 300;

export const workspace: CheckoutRow = {
  title: "A first `list`, against parsing every .rs file",
  sides: ["everycase list", STOCK],
  ratio: "share",
  async compare(checkout, { runs }) {
    const ours = repeated(runs, checkout.everycase(["list", ...checkout.flags]));
    return { subject: checkout.name, ...(await interleave(ours, stockParse(runs, checkout.folder))) };
  },
};

export const again = warmRow("`list` again, with nothing changed", ["list"], false);
export const addedTest = warmRow("`list` after a test is added", ["list"], true);
export const diff = warmRow("`diff HEAD~1` after a test is added", ["diff", "HEAD~1"], true);
export const check = warmRow("`check` after a test is added", ["check"], true);

function warmRow(title: string, args: readonly string[], addsTest: boolean): CheckoutRow {
  return {
    title: `${title}, against parsing every .rs file`,
    sides: [`everycase ${args[0]}`, STOCK],
    ratio: "share",
    async compare(checkout, { runs }) {
      const command = checkout.everycase(
        [...args, ...checkout.flags],
        addsTest ? checkout.copy : checkout.folder,
      );
      const ours = await repeatedWarm(runs, command, addsTest ? () => checkout.addTest() : undefined);
      return { subject: checkout.name, ...(await interleave(ours, stockParse(runs, checkout.folder))) };
    },
  };
}

export const expand: CheckoutRow = {
  title: "`expand` of one file, repeated, against parsing it",
  sides: ["everycase expand", STOCK],
  ratio: "share",
  async compare(checkout, { runs }) {
    const { path, label } = checkout.testFileOf(SHORT_FILE_LINES);
    const args = ["expand", path, ...checkout.featureFlags];
    // Such a file is printed as it is, and the time would be that of the search for it.
    if (checkout.answerTo<Expansion>(args).gaps.some(({ reason }) => reason === "unreached-file"))
      throw new EverycaseError(`${path}: no target of its package reaches it with these features`);
    const ours = await repeatedWarm(runs, checkout.everycase(args));
    return { subject: `${checkout.name}: ${label}`, ...(await interleave(ours, stockParse(runs, path))) };
  },
};

export function stockParse(runs: number, path: string): Side {
  const script = fileURLToPath(new URL("../stock-parse.js", import.meta.url));
  return repeated(runs, { args: [process.execPath, script, path], cwd: "." });
}
