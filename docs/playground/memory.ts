// The lists that a tab keeps across a reload. They are read anew at each use, as Back may wake a page that is out of date.
import { unlessRefused } from "./refusal";

type Lists = Record<string, unknown>;

/** The lists that sessionStorage has refused, by key. The page puts them in `history.state`, which a reload keeps too. */
export const refusedLists: Lists = { ...(history.state as { refusedLists?: Lists } | null)?.refusedLists };

/** The items under `key`, without any that are damaged. */
export function readList<Item>(key: string, isSound: (value: unknown) => value is Item): Item[] {
  const list = refusedLists[key] ?? unlessRefused<unknown>(() => JSON.parse(sessionStorage.getItem(key)!));
  return Array.isArray(list) ? list.filter(isSound) : [];
}

export function writeList(key: string, list: readonly unknown[]): void {
  refusedLists[key] = list;
  unlessRefused(() => {
    sessionStorage.setItem(key, JSON.stringify(list));
    delete refusedLists[key];
  });
}
