const SLOTS = 1 << 18;

/** A set of paths that two threads share. It may hold a path that was never added, which costs only time. */
export class TakenPaths {
  readonly #slots: Uint8Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(SLOTS)) {
    this.#slots = new Uint8Array(memory);
  }

  add(path: string): void {
    Atomics.store(this.#slots, slotOf(path), 1);
  }

  has(path: string): boolean {
    return Atomics.load(this.#slots, slotOf(path)) === 1;
  }
}

function slotOf(path: string): number {
  let hash = 0;
  for (let index = 0; index < path.length; index++) hash = (hash * 31 + path.charCodeAt(index)) % SLOTS;
  return hash;
}
