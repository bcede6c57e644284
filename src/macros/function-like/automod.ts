// automod 1.0: a `mod` for each file in a folder. The folder is found from the package's root, but the
// modules' files from wherever the call stands, as for any `mod`.

import { compareBytes } from "../../base/byte-order.js";
import { join } from "../../base/paths.js";
import { parseVisibility } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { stringValue } from "../../tokens/literal.js";
import { ident, quote, stringLiteral } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Group, Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";

export const automod: EmulatedCrate = {
  name: "automod",
  checked: ["1.0.17"],
  makesNames: false,
  macros: { dir: { kind: "function", expand: expandDir } },
};

const ROOT_FILES = ["mod.rs", "lib.rs", "main.rs"];

function expandDir(input: Group, context: MacroContext): Tokens {
  const { site } = context;
  const cursor = Cursor.inside(input);
  const visibility = parseVisibility(cursor);
  const folder = stringValue(cursor.literal());
  cursor.expectEnd();
  if (folder === undefined) throw new Refusal(input.span, "the folder must be a string literal");
  return stemsIn(folder, context).flatMap((stem) => {
    const name = stem.replaceAll("-", "_").replace(/^\d/, "_$&");
    const path = name !== stem && quote(site)`#[path = ${stringLiteral(site, `${stem}.rs`)}]`;
    return quote(site)`${path} ${visibility} mod ${ident(site, name)};`;
  });
}

function stemsIn(folder: string, { files, env, site }: MacroContext): string[] {
  const entries = files.list(join(env.CARGO_MANIFEST_DIR ?? "", folder));
  if (!entries) throw new Refusal(site.span, `there is no folder \`${folder}\` in the package`);
  const stems = entries
    .filter(({ kind, name }) => kind === "file" && /.\.rs$/s.test(name) && !ROOT_FILES.includes(name))
    .map(({ name }) => name.slice(0, -".rs".length));
  if (stems.length === 0) throw new Refusal(site.span, `the folder \`${folder}\` holds no source file`);
  return stems.sort(compareBytes);
}
