import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onDisk } from "./cli.js";

/** A `cargo` that notes its arguments and then runs `body`, a script that has them as `args`. */
export function stubCargo(body) {
  const folder = onDisk("//- calls\n");
  const log = join(folder, "calls");
  const script = `#!${process.execPath}
const args = process.argv.slice(2);
require("node:fs").appendFileSync(${JSON.stringify(log)}, JSON.stringify(args) + "\\n");
${body}`;
  writeFileSync(join(folder, "cargo"), script, { mode: 0o755 });
  return {
    PATH: folder + delimiter + process.env.PATH,
    calls: () =>
      readFileSync(log, "utf8")
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
  };
}
