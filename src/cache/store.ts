/** Where answers are kept between runs. No method throws: whatever goes wrong only costs time. */
export interface AnswerStore {
  /** What was saved under the key by this very build of everycase, whole and unchanged. */
  load(key: string): unknown;
  /** `value` is plain data. */
  save(key: string, value: unknown): void;
  hash(content: string | Uint8Array): string;
}

/** The same store with keys of its own, for other files at the same paths. */
export function scopedStore(store: AnswerStore, scope: string): AnswerStore {
  return {
    hash: store.hash,
    load: (key) => store.load(`${scope} ${key}`),
    save: (key, value) => store.save(`${scope} ${key}`, value),
  };
}
