// The public shapes of `list` with nextest's selection``. Users depend on every name here.

/** nextest's own flags. */
export interface NextestOptions {
  /** A test must be in one of these filtersets. */
  readonly filterset?: readonly string[];
  /** nextest takes several filters before `--`. These count as `filter` does. */
  readonly filters?: readonly string[];
  /** Such as `slice:1/4`. */
  readonly partition?: string;
  readonly runIgnored?: "default" | "only" | "all";
  readonly ignoreDefaultFilter?: boolean;
  readonly profile?: string;
  readonly configFile?: string;
}

/** nextest's own format. The keys that only a build could fill are empty. */
export interface NextestListing {
  readonly "rust-build-meta": Readonly<Record<string, unknown>>;
  readonly "test-count": number;
  readonly "rust-suites": Readonly<Record<string, NextestSuite>>;
}

export interface NextestSuite {
  readonly "package-name": string;
  readonly "binary-id": string;
  readonly "binary-name": string;
  readonly "package-id": string;
  readonly kind: string;
  readonly "binary-path": string;
  readonly "build-platform": "host" | "target";
  readonly cwd: string;
  readonly status: string;
  readonly testcases: Readonly<Record<string, NextestTest>>;
}

export interface NextestTest {
  readonly kind: "test" | "bench";
  readonly ignored: boolean;
  readonly "filter-match": { readonly status: "matches" | "mismatch"; readonly reason?: string };
}
