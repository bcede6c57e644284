// All that the page shows follows from a `State`, and a link holds one.

export const TARGETS = {
  "x86_64-unknown-linux-gnu": "Linux",
  "aarch64-apple-darwin": "macOS",
  "x86_64-pc-windows-msvc": "Windows",
  "wasm32-unknown-unknown": "WebAssembly",
} as const;

export interface State {
  readonly source: string;
  readonly target: keyof typeof TARGETS;
  /** By crate. One that is absent has its newest checked release. */
  readonly versions: Readonly<Record<string, string>>;
  readonly features: readonly string[];
  readonly allMacros: boolean;
  /** Absent for the end result. */
  readonly steps?: number;
  /** The name of the chosen test or module. */
  readonly chosen?: string;
  /** The line of the cursor. */
  readonly line: number;
}

/** A short link can unpack to any size. */
const MOST_LINK_BYTES = 1_000_000;

export function stateOf(source: string): State {
  return {
    source,
    target: "x86_64-unknown-linux-gnu",
    versions: {},
    features: [],
    allMacros: false,
    line: 1,
  };
}

/** The part of a link after `#`, which a browser sends to no server. */
export async function toFragment(state: State): Promise<string> {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `1${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** `undefined` if the link is damaged. */
export async function fromFragment(fragment: string): Promise<State | undefined> {
  if (!fragment.startsWith("1")) return undefined;
  try {
    const text = atob(fragment.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    let size = 0;
    const bounded = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        size += chunk.length;
        if (size > MOST_LINK_BYTES) controller.error(new Error("too large"));
        else controller.enqueue(chunk);
      },
    });
    const packed = new Blob([Uint8Array.from(text, (each) => each.charCodeAt(0))]).stream();
    return checked(
      await new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).json(),
    );
  } catch {
    return undefined;
  }
}

function checked(value: Readonly<Record<string, unknown>>): State | undefined {
  const { source, target, versions, features, allMacros, steps, chosen, line } = value;
  if (typeof source !== "string") return undefined;
  const isText = (each: unknown): each is string => typeof each === "string";
  const count = (each: unknown): number | undefined =>
    Number.isSafeInteger(each) && (each as number) >= 0 ? (each as number) : undefined;
  const plain = stateOf(source);
  return {
    source,
    target: isText(target) && Object.hasOwn(TARGETS, target) ? (target as State["target"]) : plain.target,
    versions: Object.fromEntries(Object.entries(versions ?? {}).filter(([, version]) => isText(version))),
    features: Array.isArray(features) ? features.filter(isText) : [],
    allMacros: allMacros === true,
    steps: count(steps),
    chosen: isText(chosen) ? chosen : undefined,
    line: count(line) || 1,
  };
}
