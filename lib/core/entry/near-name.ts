import type { Source } from "../base/description";

/** How many names of each source are compared. A "did you mean" hint is not worth reading all of a huge file. */
const MOST_NAMES = 20_000;
const LONGEST_NAME = 64;

/**
 * Suggests a known name in place of `name`: the closest that is within a typo or two of it, or else the longest that
 * `name` extends with a "-" suffix, as "xterm-foo" extends "xterm".
 */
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

/** The number of edits that turn `a` into `b`. An edit inserts, deletes or changes a character, or swaps neighbours. */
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
