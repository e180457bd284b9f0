import type { Source } from "../base/description";

/** A hint is not worth reading all of a huge file for. */
const MOST_NAMES = 20_000;
const LONGEST_NAME = 64;

/** The name that was likeliest meant: one with a slip of the keyboard in it, else the longest that `name` extends. */
export function nearName(name: string, sources: readonly Pick<Source, "names">[]): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = wanted.length > 4 ? 3 : 2;
  let stem: string | undefined;
  for (const source of sources) {
    let count = 0;
    for (const candidate of source.names()) {
      if (++count > MOST_NAMES) break;
      if (candidate === name) continue;
      if (wanted.startsWith(`${candidate}-`) && candidate.length > (stem?.length ?? 0)) stem = candidate;
      if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
      const distance = editDistance(wanted, candidate.toLowerCase());
      if (distance < bestDistance && distance < wanted.length) {
        best = candidate;
        bestDistance = distance;
      }
    }
  }
  return best ?? stem;
}

/** Insertions, deletions, changes and swaps of neighbours count one each. */
function editDistance(a: string, b: string): number {
  let twoUp: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? twoUp[j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swap));
    }
    twoUp = above;
    above = row;
  }
  return above[b.length]!;
}
