import { EverycaseError, messageOf } from "../base/errors.js";
import { parseCondition } from "../cfg/condition-text.js";
import { Refusal } from "../tokens/refusal.js";
import type { Snapshot } from "./model.js";

const TARGET_FIELDS = { package: "string", kind: "string", name: "string" };
const TEST_FIELDS = { name: "string", ignored: "boolean", file: "string", line: "number" };
const OPTIONAL_TEXTS = ["fingerprint", "codeHash", "triple"];
const CONDITIONS = ["condition", "ignoredIf"];

/** Reads what `list --message-format json` wrote. `name` is the file's, for errors. */
export function readSavedListing(content: Uint8Array | string, name: string): Snapshot {
  const fail = (cause: string): never => {
    throw new EverycaseError(
      `${name}: not a listing from \`everycase list --message-format json\`: ${cause}`,
    );
  };
  const document = parse(typeof content === "string" ? content : decode(content), fail);
  const version = field(document, "version");
  if (typeof version === "number" && version > 1) {
    throw new EverycaseError(`${name}: the listing has format ${version}; update everycase to read it`);
  }
  if (version !== 1) fail("`version` is not 1");
  const checkEach = (owner: unknown, key: string, fields: object, path: string): unknown[] => {
    const elements = field(owner, key);
    if (!Array.isArray(elements)) return fail(`\`${path}\` is not an array`);
    for (const [index, element] of elements.entries()) {
      const wrong = Object.entries(fields).find(([name, type]) => typeof field(element, name) !== type);
      if (wrong) fail(`\`${path}[${index}].${wrong[0]}\` is not a ${wrong[1]}`);
      const odd = OPTIONAL_TEXTS.find((name) => typeof (field(element, name) ?? "") !== "string");
      if (odd) fail(`\`${path}[${index}].${odd}\` is not a string`);
      const broken = CONDITIONS.find((name) => !isCondition(field(element, name)));
      if (broken) fail(`\`${path}[${index}].${broken}\` is not a condition of \`cfg\``);
    }
    return elements;
  };
  for (const [index, target] of checkEach(document, "targets", TARGET_FIELDS, "targets").entries()) {
    checkEach(target, "tests", TEST_FIELDS, `targets[${index}].tests`);
  }
  return document as Snapshot;
}

/** PowerShell's `>` writes UTF-16. */
function decode(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

function parse(text: string, fail: (cause: string) => never): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return fail(messageOf(error));
  }
}

function isCondition(value: unknown): boolean {
  if (typeof value !== "string") return value === undefined;
  try {
    parseCondition(value);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function field(owner: unknown, key: string): unknown {
  return typeof owner === "object" && owner !== null ? Reflect.get(owner, key) : undefined;
}
