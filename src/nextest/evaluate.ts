// Which binaries and tests a filterset holds.

import { cached } from "../base/lazy.js";
import type { Project } from "../cargo/model.js";
import type { Truth } from "../cfg/predicate.js";
import { type Binary, binaryOf } from "./binary.js";
import { type Filterset, FiltersetError, type Predicate, predicatesOf } from "./filterset.js";
import type { Matcher } from "./matcher.js";

export interface Query extends Binary {
  /** Without it, the question is about the whole binary. */
  readonly testName?: string;
}

/** What `default()` and `group(..)` stand for. */
export interface Profile {
  readonly defaultFilter: Filterset | undefined;
  groupOf(query: Query): string;
}

export const GLOBAL_GROUP = "@global";

export class Evaluator {
  readonly #packages = new Map<Predicate, ReadonlySet<string>>();

  /** Without a profile, `default()` holds every test and none is in a group. */
  constructor(
    private readonly project: Project,
    private readonly profile?: Profile,
  ) {}

  /** `undefined` only for a whole binary, where the answer depends on the test. */
  evaluate(filterset: Filterset, query: Query): Truth {
    if ("operand" in filterset) {
      const truth = this.evaluate(filterset.operand, query);
      return truth === undefined ? undefined : !truth;
    }
    if (!("operands" in filterset)) return this.#holds(filterset, query);
    const decisive = filterset.kind === "or";
    const truths = filterset.operands.map((operand) => this.evaluate(operand, query));
    if (truths.includes(decisive)) return decisive;
    return truths.includes(undefined) ? undefined : !decisive;
  }

  /** nextest refuses a predicate that names no package, binary or group. It lets any `test(..)` pass. */
  checkNames(filterset: Filterset, groups: readonly string[] = []): void {
    const { members } = this.project.workspace;
    const binaries = (): Binary[] => members.flatMap((pkg) => pkg.targets.map((it) => binaryOf(pkg, it)));
    for (const predicate of predicatesOf(filterset)) {
      const expect = (what: string, names: readonly string[]): void => {
        if (!("matcher" in predicate) || names.some((name) => predicate.matcher.matches(name))) return;
        throw new FiltersetError(`no ${what} matches \`${predicate.matcher.value}\``, predicate);
      };
      const { kind } = predicate;
      if (kind === "package" || kind === "deps" || kind === "rdeps")
        expect(
          "package",
          members.map(({ name }) => name),
        );
      if (kind === "binary")
        expect(
          "binary name",
          binaries().map(({ binaryName }) => binaryName),
        );
      if (kind === "binary_id")
        expect(
          "binary id",
          binaries().map(({ binaryId }) => binaryId),
        );
      if (kind === "group") expect("test group", [GLOBAL_GROUP, ...groups]);
    }
  }

  #holds(predicate: Predicate, query: Query): Truth {
    if (!("matcher" in predicate)) {
      const defaultFilter = predicate.kind === "default" && this.profile?.defaultFilter;
      return defaultFilter ? this.evaluate(defaultFilter, query) : predicate.kind !== "none";
    }
    const { kind, matcher } = predicate;
    switch (kind) {
      case "deps":
      case "rdeps":
        return cached(this.#packages, predicate, () => this.#related(kind, matcher)).has(query.package);
      case "binary":
        return matcher.matches(query.binaryName);
      case "binary_id":
        return matcher.matches(query.binaryId);
      case "test":
      case "group":
        if (query.testName === undefined) return undefined;
        return matcher.matches(
          kind === "test" ? query.testName : (this.profile?.groupOf(query) ?? GLOBAL_GROUP),
        );
      default:
        return matcher.matches(query[kind]);
    }
  }

  #related(direction: "deps" | "rdeps", matcher: Matcher): ReadonlySet<string> {
    const related = this.project.workspace.members.flatMap((member) => {
      const below = this.project.membersBelow(member).map(({ name }) => name);
      if (direction === "deps") return matcher.matches(member.name) ? below : [];
      return below.some((name) => matcher.matches(name)) ? [member.name] : [];
    });
    return new Set(related);
  }
}
