/** A key is a name's hash times this, plus the offset of its entry. Together they fill a double's 53 bits. */
const OFFSETS = 2 ** 27;
const HASH_SHIFT = 6;

/** From a name to the entries that may list it. Sorted numbers, because a `Map` of millions would fill the heap. */
export class NameIndex {
  readonly #keys: Float64Array;

  constructor(entries: Iterable<{ readonly names: readonly string[]; readonly start: number | undefined }>) {
    let keys = new Float64Array(1024);
    let count = 0;
    for (const { names, start = 0 } of entries) {
      for (const name of new Set(names)) {
        if (count === keys.length) {
          const larger = new Float64Array(count * 2);
          larger.set(keys);
          keys = larger;
        }
        keys[count++] = firstKey(name) + start;
      }
    }
    this.#keys = keys.subarray(0, count).sort();
  }

  /** Offsets in file order. Two names can share a hash, so the caller checks each. */
  *candidates(name: string): Generator<number> {
    const keys = this.#keys;
    const first = firstKey(name);
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keys[middle]! < first) low = middle + 1;
      else high = middle;
    }
    for (; low < keys.length && keys[low]! < first + OFFSETS; low++) yield keys[low]! - first;
  }
}

/** FNV-1a. */
function firstKey(name: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return (hash >>> HASH_SHIFT) * OFFSETS;
}
