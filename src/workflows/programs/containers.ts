// Docker and its kind. What runs in a container is not followed, so it is unclear unless it plainly runs no test.

import { dirname } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { type Invocation, isKnown, type Setting, UNKNOWN } from "../model.js";
import { type Placed, placedMatches, replacePlaced, spell, textsOf, wholeSpan } from "../placed.js";
import { followBash } from "../shell/bash.js";
import { readYaml, type Yaml } from "../yaml.js";
import { mayRunTests, mentionsTests } from "./guesses.js";

/** Images that serve the tests, or set up the machine, and hold none of the repository's code. */
const SERVICE_IMAGE =
  /(?:^|[\s/"])(?:azurite|binfmt|clickhouse|cockroach|consul|elasticsearch|etcd|kafka|localstack|mariadb|memcached|minio|mongo|mssql|mysql|nats|nginx|opensearch|postgis|postgres|qemu-user-static|rabbitmq|redis|valkey|zookeeper)(?:[:@/"\s-]|$)/;
const FLAG_WITHOUT_VALUE =
  /^(?:-[ditPqT]+|--[\w-]+=.*|--(?:abort-on-container-exit|build|detach|force-recreate|init|interactive|load|no-[\w-]+|privileged|pull|push|quiet(?:-pull)?|read-only|remove-orphans|rm|service-ports|tty|wait))$/s;
const COMPOSE_FILES = ["compose.yaml", "compose.yml", "docker-compose.yaml", "docker-compose.yml"];

interface Arguments {
  readonly flags: ReadonlyMap<string, readonly string[]>;
  readonly operands: readonly Placed[];
}

export function followContainer(machine: Machine, invocation: Invocation, program: string): void {
  const [first, ...words] = invocation.words;
  const { operands } = argumentsOf(words, 1);
  const [command, ...rest] = operands.filter(
    ({ text }, index) => index > 0 || !/^(?:buildx|container|image)$/.test(text),
  );
  const mayTest = program.endsWith("-compose")
    ? composeMayRunTests(machine, invocation, words)
    : commandMayRunTests(machine, invocation, command?.text ?? "", rest);
  if (mayTest) throw mayRunTests(first);
}

function commandMayRunTests(
  machine: Machine,
  invocation: Invocation,
  command: string,
  words: readonly Placed[],
): boolean {
  const { flags, operands } = argumentsOf(words, command === "build" ? Number.POSITIVE_INFINITY : 1);
  const [subject, ...inner] = operands;
  switch (command) {
    case "compose":
      return composeMayRunTests(machine, invocation, words);
    case "build":
    case "bud": {
      const context = operands.findLast(({ text }) => isKnown(text))?.text ?? UNKNOWN;
      const [file = `${context}/Dockerfile`] = flags.get("-f") ?? flags.get("--file") ?? [];
      return buildMayRunTests(
        machine,
        changeFolder(invocation.cwd, file),
        changeFolder(invocation.cwd, context),
      );
    }
    case "run":
      return (
        !SERVICE_IMAGE.test(subject?.text ?? "") || mentionsTests(spell(inner).replace(/\btests?\b/g, ""))
      );
    case "exec":
      return innerMayRunTests(machine, invocation, inner);
    default:
      return /^(?:bake|start|stack|service)$/.test(command) || !isKnown(command);
  }
}

/** Flags are read up to the given number of operands. The words after those are the container's own. */
function argumentsOf(words: readonly Placed[], ownOperands: number): Arguments {
  const flags = new Map<string, string[]>();
  const operands: Placed[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word; word = rest.shift()) {
    if (operands.length >= ownOperands || !/^-./.test(word.text)) operands.push(word);
    else {
      const [name = "", own = ""] = word.text.split(/=(.*)/s);
      flags.set(name, [
        ...(flags.get(name) ?? []),
        FLAG_WITHOUT_VALUE.test(word.text) ? own : (rest.shift()?.text ?? ""),
      ]);
    }
  }
  return { flags, operands };
}

function innerMayRunTests(
  machine: Machine,
  invocation: Invocation,
  [first, ...args]: readonly Placed[],
): boolean {
  if (!first) return false;
  const inner: Invocation = { ...invocation, cwd: UNKNOWN, words: [first, ...args] };
  return machine.repository.collector.mayFindTests(invocation.span, () => machine.container().start(inner));
}

/** Whether a `RUN` line of the Dockerfile may. Its commands are taken to start in the folder that the build was given. */
export function buildMayRunTests(machine: Machine, dockerfile: string, context: string): boolean {
  const file = machine.read(dockerfile);
  if (!file || !isKnown(file.text)) return true;
  const joined = replacePlaced(file, /\\[ \t]*\n(?:[ \t]*(?:#.*)?\n)*/g, () => " ");
  const scripts = placedMatches(
    joined,
    /(?<=^[ \t]{0,8}RUN[ \t])(?:.*<<-?["']?(\w+)[\s\S]*?\n\1$|.*)/gim,
  ).map((line) =>
    // Without its flags, and with the list form and a leading here-document as plain commands.
    replacePlaced(
      line,
      line.text.trim().startsWith('["') ? /[[\],]/g : /(?<=^(?:\s*--\S+)*\s*)(?:--\S+|<<\S+)/g,
      () => " ",
    ),
  );
  const setting: Setting = { cwd: context, env: new Map([[UNKNOWN, UNKNOWN]]), isCertain: false };
  return machine.repository.collector.mayFindTests(wholeSpan(file), () => {
    for (const script of scripts) followBash(machine.container(), script, setting);
  });
}

function composeMayRunTests(machine: Machine, invocation: Invocation, words: readonly Placed[]): boolean {
  const { flags, operands } = argumentsOf(words, 1);
  const [command = ""] = textsOf(operands);
  const isSingle = command === "run" || command === "exec";
  const named = argumentsOf(operands.slice(1), isSingle ? 1 : Number.POSITIVE_INFINITY).operands;
  if (isSingle && innerMayRunTests(machine, invocation, named.slice(1))) return true;
  if (!/^(?:up|run|start|build)$/.test(command)) return !isKnown(command);
  const given = [...(flags.get("-f") ?? []), ...(flags.get("--file") ?? [])];
  const paths = (given.length > 0 ? given : COMPOSE_FILES).map((name) => changeFolder(invocation.cwd, name));
  const present = paths.filter((path) => machine.kindOf(path) === "file");
  if (present.length < Math.max(1, given.length)) return true;
  const services = present.flatMap((path) => {
    const file = readYaml(machine.repository.files, machine.locate(path) ?? UNKNOWN);
    return (file?.at("services").entries() ?? []).map(([name, service]) => ({
      name,
      service,
      folder: dirname(path),
    }));
  });
  const wanted = new Set(textsOf(isSingle ? named.slice(0, 1) : named));
  const isAll = wanted.size === 0 || [...wanted].some((name) => !services.some((each) => each.name === name));
  for (const name of wanted) {
    for (const { service } of services.filter((each) => each.name === name)) {
      const needs = service.at("depends_on");
      for (const other of [
        ...needs.entries().map(([key]) => key),
        ...needs.items().map(({ value }) => String(value)),
      ])
        wanted.add(other);
    }
  }
  const started = services.filter(({ name }) => isAll || wanted.has(name));
  return (
    started.length === 0 ||
    started.some(({ service, folder }) => serviceMayRunTests(machine, service, folder))
  );
}

function serviceMayRunTests(machine: Machine, service: Yaml, folder: string): boolean {
  const written = (...keys: string[]): string =>
    JSON.stringify(keys.map((key) => service.at(key).value ?? ""));
  if (/\b(?:cargo|make|just)\b/.test(written("command", "entrypoint"))) return true;
  const build = service.at("build");
  if (build.value === undefined) return !SERVICE_IMAGE.test(written("image"));
  const context = changeFolder(
    folder,
    String(typeof build.value === "string" ? build.value : (build.at("context").value ?? ".")),
  );
  const text = machine.read(
    changeFolder(context, String(build.at("dockerfile").value ?? "Dockerfile")),
  )?.text;
  const bases = `${text?.match(/^FROM .*/gim)?.join(" ")} ${JSON.stringify(build.at("args").value)}`;
  return text === undefined || /rust|cargo/i.test(text) || !SERVICE_IMAGE.test(bases);
}
