// The entries that the user has edited. They are in the browser's storage, since the address holds only the one on show.
import { SAMPLES } from "./entry";

export interface Edit {
  readonly terminal: string;
  readonly entry: string;
}

const KEY = "termcap playground edits";

/** The edits, while the browser refuses to store them. */
let unstored: Edit[] | undefined;

export function areEditsStored(): boolean {
  return !unstored;
}

/** All edits, with the one that was shown most recently last. They are read anew, as another tab may have added one. */
export function allEdits(): Edit[] {
  try {
    const pairs = [...new URLSearchParams(localStorage.getItem(KEY) ?? "")];
    return unstored ?? pairs.map(([terminal, entry]) => ({ terminal, entry })).filter(isWorthKeeping);
  } catch {
    return (unstored ??= []);
  }
}

/** The terminal's most recent edit, or an empty string if it has none. */
export function latestEdit(terminal: string): string {
  return (
    allEdits()
      .filter((edit) => edit.terminal === terminal)
      .at(-1)?.entry ?? ""
  );
}

/** Makes `edit` the most recent one, and adds it if it is new. */
export function keepEdit(edit: Edit): void {
  addEdit(edit, edit);
}

/** Adds `edit` as the most recent one, in place of its `earlier` version if it has one. */
export function addEdit(edit: Edit, earlier: Edit | undefined): void {
  const edits = allEdits();
  // Only one copy goes: an edit that is being typed may for a moment be the same as another.
  const replaced = edits.find((other) => earlier && isSameEdit(other, earlier));
  store([...edits.filter((other) => other !== replaced), edit].filter(isWorthKeeping));
}

export function discardEdit(edit: Edit): void {
  store(allEdits().filter((other) => !isSameEdit(other, edit)));
}

export function isSameEdit(a: Edit, b: Edit): boolean {
  return a.terminal === b.terminal && a.entry === b.entry;
}

/** A short name for an edit. Most edits start alike, so it quotes the fields that are not in the true entry. */
export function labelOf({ terminal, entry }: Edit): string {
  const fieldsOf = (text: string): string[] => text.split(/\\?\n\s*|:/).filter(Boolean);
  const trueFields = fieldsOf(SAMPLES.get(terminal)!);
  const changes = fieldsOf(entry).filter((field) => !trueFields.includes(field));
  return `${terminal}: ${changes.join(":").slice(0, 60) || `${entry.length} characters`}`;
}

function isWorthKeeping({ terminal, entry }: Edit): boolean {
  return SAMPLES.has(terminal) && entry.trim() !== "" && entry !== SAMPLES.get(terminal);
}

function store(edits: Edit[]): void {
  try {
    localStorage.setItem(KEY, `${new URLSearchParams(edits.map(({ terminal, entry }) => [terminal, entry]))}`);
    unstored = undefined;
  } catch {
    unstored = edits;
  }
}
