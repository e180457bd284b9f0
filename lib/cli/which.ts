// termcap which: lists each place that is searched for a terminal, and what was found there.
import { toUtf8 } from "../core/base/bytes";
import type { Source } from "../core/base/description";
import { termcapErrorOrRethrow, quote, visible } from "../core/base/errors";
import type { Found } from "../core/entry/resolve";
import { TermcapText } from "../core/termcap/database";
import { exists } from "../host/files";
import { nameOf } from "../inspect/display";
import { builtIn } from "../tgetent/built-in";
import { isMadeByScreen } from "../tgetent/like-tput";
import { load } from "../tgetent/load";
import { Places } from "../tgetent/places";
import { INLINE_LABEL, type Search, search } from "../tgetent/search";
import { TerminfoVariable } from "../tgetent/terminfo-variable";
import { EXIT, type Invocation, searchForOperand } from "./invocation";
import { paint, print, whereIs } from "./output";

export function which(invocation: Invocation): number {
  const result = searchForOperand(invocation);
  const { name, sources, found } = result;
  if (name !== "") {
    print([`Looking for ${visible(name)}:`, ...(invocation.file ? [] : notesOn(result))]);
    const searched = found ? sources.slice(0, found.sourceIndex + 1) : sources;
    const width = Math.max(...searched.map((source) => visible(source.label).length));
    print(searched.map((source, i) => `  ${visible(source.label).padEnd(width)}  ${outcome(source, i, found)}`));
  }
  const [, ...parents] = load(result).included;
  print(parents.map((parent) => `It inherits from ${nameOf(parent)}, at ${whereIs(parent)}`));
  return EXIT.ok;
}

function outcome(source: Source, index: number, found: Found | undefined): string {
  if (index === found?.sourceIndex) return paint("green", `found, at ${whereIs(found.description)}`);
  const fault = source.fault();
  if (fault) return paint("red", fault.message);
  const hasPath = source !== builtIn && !(source instanceof TerminfoVariable);
  return visible(source.remark?.() ?? (hasPath && !exists(source.label) ? "does not exist" : "no entry"));
}

/**
 * Notes that warn if `tgetent` would find another entry than this command did, or if the entry in `$TERMCAP` is ignored
 * or describes another terminal.
 */
function notesOn(ours: Search): string[] {
  let theirs;
  try {
    theirs = search(ours.name, process.env);
  } catch (error) {
    return [`  tgetent would fail: ${termcapErrorOrRethrow(error).message}`];
  }
  const [ourPlace, theirPlace] = [ours, theirs].map(({ found }) => found && whereIs(found.description));
  if (ourPlace === theirPlace) return inlineNote(ours);
  if (isMadeByScreen(theirs)) {
    return [`  ${INLINE_LABEL} is passed over: GNU screen made it, and tput would not see it. tgetent uses it.`];
  }
  return [
    ...inlineNote(ours),
    `  tgetent gets another entry, at ${theirPlace}: it tries termcap files before terminfo.`,
  ];
}

/**
 * A note if the entry in `$TERMCAP` is ignored, or describes another terminal. GNU screen sets the variable, and any
 * terminal that is started from inside screen inherits the stale value.
 */
function inlineNote({ name, sources }: Search): string[] {
  const { TERMCAP = "" } = process.env;
  if (TERMCAP.trim() === "" || new Places({}).isAbsolutePath(TERMCAP)) return [];
  const inline = new TermcapText(toUtf8(TERMCAP), INLINE_LABEL);
  const isUsed = sources[0]?.label === INLINE_LABEL;
  const entry = inline.first();
  if (!entry || inline.find(toUtf8(name)))
    return isUsed ? [] : [`  ${INLINE_LABEL} is passed over: it counts only for $TERM`];
  const effect = isUsed ? "It is used all the same; unset it" : "It is passed over";
  const note = `${INLINE_LABEL} describes ${quote(nameOf(entry))}, and looks left over from another terminal. ${effect}.`;
  return [`  ${paint("yellow", note)}`];
}
