// What this tab has typed and shown. The page brings back nothing else by itself, since a machine may be shared.
import { allEdits, type Draft, type Edit, isDraft, storeEdit } from "./edits";
import { terminalMeantBy } from "./entry";
import { unlessRefused } from "./refusal";
import type { State } from "./state";

/** The chosen terminal, and the editor's text. */
type Choice = Pick<State, "terminal" | "entry">;

const DRAFTS_KEY = "termcap playground drafts";
const TAB_KEY = "termcap playground tab";

// A duplicated tab gets a copy of sessionStorage. The id is there only between pages, so that the copy takes a new one.
const TAB_ID = unlessRefused(() => sessionStorage.getItem(TAB_KEY)) ?? newId();
addEventListener("pageshow", () => unlessRefused(() => sessionStorage.removeItem(TAB_KEY)));
addEventListener("pagehide", () => unlessRefused(() => sessionStorage.setItem(TAB_KEY, TAB_ID)));

/** The drafts that this tab has shown, with the most recent one last. */
let drafts = unlessRefused(() => (JSON.parse(sessionStorage.getItem(DRAFTS_KEY)!) as unknown[]).filter(isDraft)) ?? [];

/** Makes `draft` the most recent one. A true entry is not a draft to come back to. */
export function rememberDraft(draft: Draft): void {
  if (!draft.entry) return;
  const isEarlierVersion = (other: Draft): boolean => (draft.id ? other.id === draft.id : other === draft);
  drafts = [...undiscardedDrafts().filter((other) => !isEarlierVersion(other)), draft];
  unlessRefused(() => sessionStorage.setItem(DRAFTS_KEY, JSON.stringify(drafts)));
}

/** The most recent draft of each terminal that has one. */
export function latestDrafts(): Map<string, Draft> {
  return new Map(undiscardedDrafts().map((draft) => [draft.terminal, draft]));
}

/** The most recent draft with this text, or else a new one. */
export function draftOf({ terminal: exercise, entry }: Choice): Draft {
  const known = undiscardedDrafts().filter((draft) => draft.exercise === exercise && draft.entry === entry);
  return known.at(-1) ?? { exercise, terminal: terminalMeantBy(entry, exercise), entry };
}

/** The edit that is on show. A link's text is none, even if someone's edit is the same. */
export function editOf(choice: Choice): Edit | undefined {
  const { id } = draftOf(choice);
  return allEdits().find((edit) => edit.id === id && edit.entry === choice.entry);
}

/** Stores what typing has made of the text in `before`. Only an edit that was typed in this tab is ever replaced. */
export function keepTyping(before: Choice, entry: string): void {
  const earlier = editOf(before);
  const own = earlier?.tab === TAB_ID ? earlier : undefined;
  const terminal = terminalMeantBy(entry, before.terminal);
  // When another terminal's entry takes the place of an edit, that edit stays with its own terminal.
  const isRevision = own && (terminal === own.terminal || entry.includes(own.entry));
  const edit: Edit = {
    id: isRevision ? own.id : newId(),
    exercise: before.terminal,
    terminal,
    entry,
    start: own?.start ?? before.entry,
    changed: Date.now(),
    tab: TAB_ID,
  };
  storeEdit(edit);
  rememberDraft(edit);
}

function undiscardedDrafts(): Draft[] {
  const ids = new Set(allEdits().map(({ id }) => id));
  return drafts.filter(({ id }) => id === undefined || ids.has(id));
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}
