// Trials for the readers of text that is not Rust: test reports, CI's files and the cache.

import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryFiles } from "../../src/base/files/memory.js";
import { type CheckOptions, check, EverycaseError } from "../../src/index.js";
import { answerStore, keptAnswers } from "../../src/node/answer-store.js";
import { Random } from "../corpus/random.js";

/** Gives what went wrong with the input of this seed, if anything did. */
export type Trial = (seed: number) => Promise<string | undefined>;

const PIECES = [
  ...String.raw`( ) [ ] { } " ' \ $ $$ $( }} {{ << <<EOF && || | ; : := ?= += # @ - % * < > </ /> &amp; &#0; <![CDATA[ = ! ... if fi for do case esac __proto__ constructor 99999999999999999999 -1`.split(
    " ",
  ),
  ...["\n", "\r\n", "\t", "  ", "\\\n", "\0", "\x1b[", "\ufeff", "🦀", "`", "${"],
];

const PACKAGE = {
  "/p/Cargo.toml": '[package]\nname = "demo"\nedition = "2021"\n[features]\nslow = []\n',
  "/p/src/lib.rs": '#[test] fn a() {}\n#[cfg(feature = "slow")] #[test] fn b() {}\n',
  "/p/.git/HEAD": "",
};

const CI_FILES = {
  "/p/.github/workflows/ci.yml": `on: push
jobs:
  test:
    runs-on: \${{ matrix.os }}
    strategy: { matrix: { os: [ubuntu-latest, windows-latest], flags: ["--features slow"] } }
    steps:
      - run: make test FLAGS="\${{ matrix.flags }}"
        if: matrix.os != 'windows-latest' && !contains(github.ref, 'x')
      - run: just test slow; npm test; ./ci.sh a
      - run: cargo nextest run -E 'test(/a|b/) and not binary(x)' 2>&1 | Out-Null
`,
  "/p/Makefile":
    "CARGO ?= cargo\nFLAGS += $(if $(V),-v,)\nifeq ($(OS),x)\nA := b\nendif\ntest: lint\n\t@$(CARGO) test $(FLAGS) \\\n\t  --lib\nlint:\n\t-$(MAKE) -C . other\nother:\n",
  "/p/justfile":
    'set shell := ["bash", "-c"]\nflags := if os() == "linux" { "-q" } else { "" }\ntest feature="x" *rest: (lint "a")\n    cargo test {{flags}} -F {{feature}} {{rest}}\nlint a:\n    #!/bin/sh\n    echo {{a}}\n',
  "/p/package.json":
    '{ "scripts": { "pretest": "npm run lint", "lint": "echo", "test": "cd . && cargo test a" } }',
  "/p/ci.sh":
    '#!/bin/bash\nset -e\nrun() { cargo test "$@" ${X:-a}; }\nfor f in slow ""; do case "$f" in s*) run -F "$f";; *) run;; esac; done\nif [ "$1" = a ]; then . ./ci.sh b; fi\n',
};

function damaged(text: string, random: Random): string {
  let result = text;
  for (let left = random.int(1, 5); left > 0; left--) {
    const [at, from] = [random.int(0, result.length), random.int(0, result.length)];
    const inserted = random.chance(0.6) ? random.pick(PIECES) : result.slice(from, from + random.int(0, 80));
    const removed = random.chance(0.02) ? result.length : random.chance(0.5) ? random.int(0, 20) : 0;
    result = result.slice(0, at) + inserted + result.slice(at + removed);
  }
  return result;
}

async function faultOfCheck(
  files: Readonly<Record<string, string>>,
  options: CheckOptions,
): Promise<string | undefined> {
  try {
    const { gaps } = await check({
      ...options,
      cwd: "/p",
      files: memoryFiles(files),
      env: { CARGO_HOME: "/nowhere" },
    });
    return gaps.find(({ reason }) => reason === "internal-error")?.message;
  } catch (error) {
    return error instanceof EverycaseError ? undefined : ((error as Error).stack ?? String(error));
  }
}

export function reportTrial(): Trial {
  const folder = "test/reports/samples";
  const samples = readdirSync(folder)
    .filter((name) => /\.(?:log|xml|json)$/.test(name))
    .map((name) => readFileSync(join(folder, name), "utf8"));
  return (seed) => {
    const random = new Random(seed);
    const bytes = Buffer.from(damaged(random.pick(samples), random));
    const cut = random.int(0, bytes.length);
    return faultOfCheck(PACKAGE, {
      ran: [{ name: "report", chunks: () => [bytes.subarray(0, cut), bytes.subarray(cut)] }],
    });
  };
}

export function ciTrial(): Trial {
  return (seed) => {
    const random = new Random(seed);
    const [path, text] = random.pick(Object.entries(CI_FILES));
    return faultOfCheck({ ...PACKAGE, ...CI_FILES, [path]: damaged(text, random) }, {});
  };
}

export function cacheTrial(): Trial {
  const folder = mkdtempSync(join(tmpdir(), "everycase-fuzz-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const store = answerStore({ EVERYCASE_CACHE: folder });
  store?.save("key", CI_FILES);
  const path = keptAnswers(folder)[0]?.path as string;
  const sound = readFileSync(path, "utf8");
  return async (seed) => {
    const text = damaged(sound, new Random(seed));
    writeFileSync(path, text);
    const isUsed = store?.load("key") !== undefined;
    return isUsed === (text === sound) ? undefined : "the cache misjudged whether an answer is whole";
  };
}
