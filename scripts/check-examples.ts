// Runs the examples of the rules with the real cargo: each bad one must do harm that its good one does not.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse, stringify } from "smol-toml";
import { RULES as ALL_RULES } from "../src/checks/index.js";
import { buildWithCargo } from "./corpus/build.js";
import { REPOSITORY, SETS } from "./corpus/cases.js";
import { splitWords } from "./corpus/headers.js";
import { checkEach, runScript } from "./corpus/script.js";
import { emptyRun, type Stage, withStage } from "./corpus/stage.js";

/** The tests that passed, once for each time, or `undefined` if the example does not compile. */
type Outcome = readonly string[] | undefined;

/** The other rules are about lost tests. */
const HARMS: Readonly<Record<string, string>> = {
  "duplicate-test": "doubled",
  "repeated-test": "doubled",
  "macro-error": "refused",
};
/** These judge a report or a workflow file itself, and no run of cargo can show that. */
const RULES = ALL_RULES.filter(({ name, needsReports }) => !needsReports && name !== "invalid-workflow");

await runScript(async () => {
  const sections = ["checks", "workflows"].flatMap((page) =>
    readFileSync(join(REPOSITORY, `docs/${page}.md`), "utf8").split(/^### /m),
  );
  const failed = await checkEach(RULES, async ({ name }) => {
    const section = sections.find((text) => text.startsWith(`${name}\n`)) ?? "";
    const [bad, good] = [await outcomeOf(section, "bad"), await outcomeOf(section, "good")];
    if (!good?.length) return ["the good example passes no test"];
    const [found, expected] = [harmOf(bad, good), HARMS[name] ?? "lost"];
    return found === expected
      ? []
      : [`tests should be ${expected}, but are ${found}: [${bad}] against [${good}]`];
  });
  console.log(`${RULES.length - failed} of ${RULES.length} bad examples do the harm that their rule reports`);
});

function harmOf(bad: Outcome, good: readonly string[]): string {
  if (!bad) return "refused";
  if (bad.length === good.length) return "unharmed";
  return bad.length < good.length ? "lost" : "doubled";
}

function outcomeOf(section: string, kind: string): Promise<Outcome> {
  const example = new RegExp(`\`\`\`rust ${kind}\n(.*?)\`\`\``, "s").exec(section)?.[1] ?? "";
  const parts = `//- src/lib.rs\n${example}`.split(/^\/\/- /m).slice(1);
  const files = new Map(parts.map((part) => [part.split("\n", 1)[0] ?? "", part.replace(/.*\n/, "")]));
  const { features = {}, test, "dev-dependencies": dependencies = {} } = parse(files.get("Cargo.toml") ?? "");
  return withStage({ ...emptyRun(""), set: setFor(dependencies) }, async (stage) => {
    const manifest = parse(readFileSync(join(stage.root, "Cargo.toml"), "utf8"));
    files.set(
      "Cargo.toml",
      stringify({ ...manifest, lib: { doctest: example.includes("~~~") }, features, test }),
    );
    for (const [name, content] of files) {
      mkdirSync(dirname(join(stage.root, name)), { recursive: true });
      writeFileSync(join(stage.root, name), content);
    }
    // What a `#[files]` test loses is a file that comes after the build.
    if (files.has("data/a.txt")) {
      await passingTests(stage, ["--all-features"]);
      writeFileSync(join(stage.root, "data/b.txt"), "");
    }
    const steps = [...example.matchAll(/run: cargo test(.*)/g)].map(([, flags = ""]) => flags);
    return passingTests(stage, steps.length > 0 ? steps : ["--all-features"]);
  });
}

/** The corpus's newest dependency set for the crate and release that an example names. */
function setFor(dependencies: unknown): string | undefined {
  const [only] = Object.entries(dependencies as object);
  const isRelease = (name: string): boolean => name.replace(/\.\d+$/, "") === only?.join("-");
  const sets = readdirSync(SETS).sort();
  const name = sets.find((each) => each === only?.join("-")) ?? sets.findLast(isRelease);
  return name && join(SETS, name);
}

async function passingTests(stage: Stage, commands: readonly string[]): Promise<Outcome> {
  let output = "";
  for (const flags of commands) {
    const [forCargo = "", forTests = ""] = flags.split(" -- ");
    const build = await buildWithCargo(stage, splitWords(forCargo), false);
    if ("errors" in build) return undefined;
    output += (await build.test(splitWords(forTests))).stdout;
  }
  return output.match(/(?<=^test )\S+(?=.* \.\.\. ok$)/gm) ?? [];
}
