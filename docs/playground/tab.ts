// What this tab has typed, and the texts that links gave it. A machine may be shared, so the page brings back no more.
import { allEdits, type Draft, type Edit, isDraft, isStorageForbidden, storeEdits } from "./edits";
import { terminalMeantBy } from "./entry";
import { readList, writeList } from "./memory";
import { unlessRefused } from "./refusal";
import type { State } from "./state";

/** The chosen terminal, and the editor's text. */
type Choice = Pick<State, "terminal" | "entry">;

const DRAFTS_KEY = "termcap playground drafts";
const TAB_KEY = "termcap playground tab";

// A duplicated tab gets a copy of sessionStorage. The id is there only between pages, so that the copy takes a new one.
// Where storage is forbidden, no tab sees another's edits, so one id serves for all.
const TAB_ID = unlessRefused(() => sessionStorage.getItem(TAB_KEY)) ?? (isStorageForbidden() ? "any" : newId());
addEventListener("pageshow", () => unlessRefused(() => sessionStorage.removeItem(TAB_KEY)));
addEventListener("pagehide", () => unlessRefused(() => sessionStorage.setItem(TAB_KEY, TAB_ID)));

/** Makes `draft` the most recent one, unless it is a true entry, another tab's edit or an earlier version. */
export function rememberDraft(draft: Draft): void {
  if (!draft.entry || (draft.id && !ownEditOf(draft))) return;
  const isEarlierVersion = (other: Draft): boolean =>
    other.id === draft.id && (!!draft.id || hasText(other, draft.exercise, draft.entry));
  writeList(DRAFTS_KEY, [...undiscardedDrafts().filter((other) => !isEarlierVersion(other)), draft]);
}

/** The most recent draft for each exercise, or for each terminal, that has one. */
export function latestDrafts(key: "exercise" | "terminal"): Map<string, Draft> {
  return new Map(undiscardedDrafts().map((draft) => [draft[key], draft]));
}

/** The draft with this text: `noted` if it fits, or else the most recent one, or else a new one. */
export function draftOf({ terminal: exercise, entry }: Choice, noted?: unknown): Draft {
  const known = [...undiscardedDrafts(), noted].filter(isDraft).filter((draft) => hasText(draft, exercise, entry));
  return known.at(-1) ?? { exercise, terminal: terminalMeantBy(entry, exercise), entry };
}

/** The list's edit for `draft`. There is none for a link's text, or for a version that has since been changed. */
export function editOf({ id, entry }: Draft): Edit | undefined {
  return allEdits().find((edit) => edit.id === id && edit.entry === entry);
}

/** Stores what typing has made of `before`. Only an edit that was typed in this tab is ever replaced. */
export function keepTyping(before: Draft, entry: string): Edit {
  const own = ownEditOf(before);
  const terminal = terminalMeantBy(entry, before.exercise);
  // When another terminal's entry takes the place of an edit, that edit stays with its own terminal.
  const isRevision = own && (terminal === own.terminal || entry.includes(own.entry));
  const edit: Edit = {
    id: isRevision ? own.id : newId(),
    exercise: before.exercise,
    terminal,
    entry,
    // An edit is never a starting text, or it would come back after it was discarded.
    start: before.id ? before.start : before.entry,
    changed: Date.now(),
    tab: TAB_ID,
  };
  storeEdits(edit);
  return edit;
}

function ownEditOf(draft: Draft): Edit | undefined {
  return draft.tab === TAB_ID ? editOf(draft) : undefined;
}

function hasText(draft: Draft, exercise: string, entry: string): boolean {
  return draft.exercise === exercise && draft.entry === entry;
}

/** This tab's drafts, with the most recent one last. */
function undiscardedDrafts(): Draft[] {
  const ids = new Set(allEdits().map(({ id }) => id));
  return readList(DRAFTS_KEY, isDraft).filter(({ id }) => id === undefined || ids.has(id));
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}
