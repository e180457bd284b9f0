// Which capability a name means, for callers who think as tput does: terminfo's names first, with terminfo's values.
import { CAPABILITY_TYPES, standardCapability, termcapCapability, terminfoCapability } from "../base/capabilities";
import type { CapabilityType, StringField } from "../base/description";
import { RECAST_CODES } from "../terminfo/classic-view";
import { CapabilitySet, type Definition } from "./capability-set";
import { TERMCAP_TWINS } from "./entry";
import { impliedString } from "./implied";

export interface Named {
  readonly type: CapabilityType;
  /** The code that the entry has it under, or would. */
  readonly code: string;
  /** Undefined if the terminal lacks it. */
  readonly definition: Definition | undefined;
}

const terminfoViews = new WeakMap<CapabilitySet, CapabilitySet>();

/** The entry before it was recast for termcap programs: `sgr0` leaves line drawing, and `ich1` is not hidden. */
export function terminfoView(termcapView: CapabilitySet): CapabilitySet {
  let view = terminfoViews.get(termcapView);
  if (view) return view;
  view = new CapabilitySet(termcapView.root);
  for (const origin of termcapView.included) {
    for (const field of origin.terminfoFields?.() ?? origin.fields()) {
      if (field.type !== "parent") view.offer(field, origin);
    }
  }
  terminfoViews.set(termcapView, view);
  return view;
}

/** `id` is a terminfo name or a long name, else an extended name or a termcap code. Undefined if it is none of them. */
export function readName(capabilities: CapabilitySet, id: string, types = CAPABILITY_TYPES): Named | undefined {
  const readings = types.map((type) => withImplied(capabilities, readAs(capabilities, type, id)));
  return readings.find(({ definition }) => definition) ?? readings.find(({ type }) => standardCapability(type, id));
}

export function stringNamed(capabilities: CapabilitySet, id: string): StringField | undefined {
  const field = withImplied(capabilities, readAs(capabilities, "string", id)).definition?.field;
  return field?.type === "string" ? field : undefined;
}

function readAs(capabilities: CapabilitySet, type: CapabilityType, id: string): Named {
  const code = terminfoCapability(type, id)?.code;
  if (code === undefined) return { type, code: id, definition: capabilities.definition(type, id) };

  const view = RECAST_CODES.has(code) ? terminfoView(capabilities) : capabilities;
  return { type, code, definition: view.definition(type, code) ?? inText(capabilities, type, code, id) };
}

function inText(capabilities: CapabilitySet, type: CapabilityType, code: string, id: string): Definition | undefined {
  // Termcap text may hold it under its twin's code, or under the terminfo name itself, unless that is a code too.
  const otherCodes = [TERMCAP_TWINS.get(code), termcapCapability(type, id) ? undefined : id];
  return otherCodes
    .map((other) => (other === undefined ? undefined : capabilities.definition(type, other)))
    .find((other) => other?.field.offset !== undefined);
}

/** A compiled or built-in entry has all that its terminal has, so nothing is implied for it or for its heirs. */
function withImplied(capabilities: CapabilitySet, named: Named): Named {
  const { root, included } = capabilities;
  if (named.definition || named.type !== "string" || included.some((origin) => origin.terminfoFields)) return named;
  const field = impliedString(capabilities, named.code);
  return field ? { ...named, definition: { field, origin: root } } : named;
}
