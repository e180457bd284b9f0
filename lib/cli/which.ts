// termcap which: the search, place by place.
import { toUtf8 } from "../core/base/bytes";
import type { Source } from "../core/base/description";
import { quote, visible } from "../core/base/errors";
import type { Found } from "../core/entry/resolve";
import { nameOf } from "../inspect/display";
import { builtIn } from "../system/built-in";
import { exists } from "../system/host";
import { INLINE_LABEL, type Search } from "../system/search";
import { TerminfoVariable } from "../system/terminfo-variable";
import { EXIT, type Invocation, searchForOperand } from "./invocation";
import { paint, print, whereIs } from "./output";

export function which(invocation: Invocation): number {
  const search = searchForOperand(invocation);
  const found = search.find();
  if (search.name !== "") {
    print([`Looking for ${visible(search.name)}:`, ...inlineNote(search)]);
    const searched = found ? search.sources.slice(0, found.sourceIndex + 1) : search.sources;
    const width = Math.max(...searched.map((source) => visible(source.label).length));
    print(searched.map((source, i) => `  ${visible(source.label).padEnd(width)}  ${outcome(source, i, found)}`));
  }
  const [, ...parents] = search.load(found).included;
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

/** screen sets `$TERMCAP`, and it outlives the session in any terminal started from there. */
function inlineNote({ inline, name, sources, passesOverScreen }: Search): string[] {
  if (passesOverScreen) {
    return [`  ${INLINE_LABEL} is passed over: GNU screen made it, and tput would not see it. tgetent uses it.`];
  }
  const entry = inline?.first();
  if (!inline || !entry || inline.find(toUtf8(name))) {
    return inline && sources[0] !== inline ? [`  ${INLINE_LABEL} is passed over: it counts only for $TERM`] : [];
  }
  const effect = sources[0] === inline ? "It is used all the same; unset it" : "It is passed over";
  const note = `${INLINE_LABEL} describes ${quote(nameOf(entry))}, and looks left over from another terminal. ${effect}.`;
  return [`  ${paint("yellow", note)}`];
}
