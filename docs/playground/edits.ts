// The entries that the user has edited. They are in the browser's storage, since the address holds only the one on show.
import { SAMPLES } from "./entry";
import { readList, writeList } from "./memory";
import { unlessRefused } from "./refusal";

/** A text for the editor: an edit, or the text that a link gave. */
export interface Draft {
  /** The terminal that the user chose. The verdict depends on it. */
  readonly exercise: string;
  /** The terminal that the text is meant for, which may be a relative of the chosen one. */
  readonly terminal: string;
  readonly entry: string;
  /** Only an edit has an id. An undated edit has none of the fields below it. */
  readonly id?: string;
  /** The link's text that the typing began from; empty for the true entry. */
  readonly start?: string | undefined;
  /** The time of the last keystroke, in milliseconds since 1970. */
  readonly changed?: number;
  /** The id of the tab in which it was typed. */
  readonly tab?: string;
}

export interface Edit extends Draft {
  readonly id: string;
}

/** Each edit is JSON under this prefix and its id, so that no tab's write can erase another tab's edit. */
const KEY_PREFIX = "termcap playground edit ";
/** Earlier releases keep their edits here, as a query string. They are left in place, as such a page may still be open. */
const UNDATED_KEY = "termcap playground edits";
/** When an edit was last discarded, in milliseconds since 1970. */
const DISCARDED_KEY = "termcap playground last discard";
/** The tab's list of the edits that the browser has refused to store. */
const UNSTORED_KEY = "termcap playground unstored";

const DATE_FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function isStorageForbidden(): boolean {
  return unlessRefused(() => localStorage.length) === undefined;
}

export function areEditsStored(): boolean {
  return unstoredEdits().length === 0;
}

/** All edits, newest first. They are read anew, as another tab may have added one. */
export function allEdits(): Edit[] {
  const edits = [...undatedEdits(), ...datedEdits(), ...unstoredEdits()].filter(isEdit);
  const unique = new Map(edits.map((edit) => [edit.id, edit]));
  return [...unique.values()].sort((a, b) => (b.changed ?? 0) - (a.changed ?? 0) || a.id.localeCompare(b.id));
}

/** Stores each of `typed` in place of its earlier version, and tries again to store the edits that were refused. */
export function storeEdits(...typed: Edit[]): void {
  const waiting = new Map([...unstoredEdits(), ...typed].map((edit) => [edit.id, edit]));
  for (const [id, edit] of waiting) {
    unlessRefused(() => {
      localStorage.setItem(KEY_PREFIX + id, JSON.stringify(edit));
      waiting.delete(id);
    });
  }
  writeList(UNSTORED_KEY, [...waiting.values()]);
}

/** Whether `draft` is an edit that has left the list. Storage that can't be read proves nothing. */
export function isMissing({ id }: Draft): boolean {
  return id !== undefined && !isStorageForbidden() && !allEdits().some((edit) => edit.id === id);
}

/** Whether `draft` is missing because of a discard, and not of a crash or of cleared site data. */
export function isDiscarded(draft: Draft): boolean {
  return isMissing(draft) && Number(localStorage.getItem(DISCARDED_KEY) ?? NaN) >= (draft.changed ?? 0);
}

export function discardEdit({ id, changed }: Edit): void {
  writeList(
    UNSTORED_KEY,
    unstoredEdits().filter((edit) => edit.id !== id),
  );
  unlessRefused(() => {
    localStorage.removeItem(KEY_PREFIX + id);
    if (changed !== undefined) return;
    const rest = undatedEdits().filter((edit) => edit.id !== id);
    localStorage.setItem(UNDATED_KEY, `${new URLSearchParams(rest.map(({ terminal, entry }) => [terminal, entry]))}`);
  });
  unlessRefused(() => localStorage.setItem(DISCARDED_KEY, `${Date.now()}`));
}

/** A short name for an edit. Most edits start alike, so it quotes the fields that are not in the true entry. */
export function labelOf({ terminal, entry, changed }: Edit): string {
  const fieldsOf = (text: string): string[] => text.split(/\\?\n\s*|:/).filter(Boolean);
  const trueFields = fieldsOf(SAMPLES.get(terminal)!);
  const changes = fieldsOf(entry).filter((field) => !trueFields.includes(field));
  const summary = changes.join(":").slice(0, 60) || `${entry.trim().length} characters`;
  return `${changed === undefined ? "No date" : DATE_FORMAT.format(changed)} · ${terminal}: ${summary}`;
}

/** Whether a value from storage, which may be damaged, can be shown. */
export function isDraft(value: unknown): value is Draft {
  const { exercise = "", terminal = "", entry, start = "" } = (value ?? {}) as Partial<Draft>;
  return SAMPLES.has(exercise) && SAMPLES.has(terminal) && typeof entry === "string" && typeof start === "string";
}

function isEdit(value: unknown): value is Edit {
  if (!isDraft(value)) return false;
  const { id, changed = 0 } = value;
  const isDate = typeof changed === "number" && !isNaN(new Date(changed).getTime());
  return typeof id === "string" && isDate;
}

/** A duplicated tab gets a copy of the refused edits, which must not replace what the first tab has stored since. */
function unstoredEdits(): Edit[] {
  const isOutdated = ({ id, changed }: Edit): boolean =>
    datedEdits().some((stored) => isEdit(stored) && stored.id === id && stored.changed! > changed!);
  return readList(UNSTORED_KEY, isEdit).filter((edit) => !isOutdated(edit));
}

function datedEdits(): unknown[] {
  const stored = unlessRefused(() => Object.entries<string>(localStorage)) ?? [];
  return stored.map(([key, json]) => key.startsWith(KEY_PREFIX) && unlessRefused<unknown>(() => JSON.parse(json)));
}

function undatedEdits(): Edit[] {
  const pairs = [...new URLSearchParams(unlessRefused(() => localStorage.getItem(UNDATED_KEY)) ?? "")];
  return pairs.map(([terminal, entry]) => ({ id: `${terminal}=${entry}`, exercise: terminal, terminal, entry }));
}
