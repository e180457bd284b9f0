// Looks up capabilities by name as tput does: terminfo names are tried first, and give terminfo's values.
import { CAPABILITY_TYPES, standardCapability, termcapCapability, terminfoCapability } from "../base/capabilities";
import type { CapabilityType, StringField } from "../base/description";
import { RECAST_CODES } from "../terminfo/classic-view";
import { CapabilitySet, type Definition } from "./capability-set";
import { TERMCAP_TWINS } from "./entry";
import { impliedString } from "./implied";

export interface Named {
  readonly type: CapabilityType;
  /** The code of the capability that the name means, whether or not the terminal has that capability. */
  readonly code: string;
  /** The capability's definition, or undefined if the terminal lacks the capability. */
  readonly definition: Definition | undefined;
}

const terminfoViews = new WeakMap<CapabilitySet, CapabilitySet>();

/**
 * The capabilities as terminfo has them, without the changes made for termcap programs. In this view `sgr0` also ends
 * line drawing, and `ich1` (insert a character) is present even if the terminal has an insert mode.
 */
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

/**
 * Finds the capability that `id` names. `id` is tried as a terminfo name or a long name, and then as an extended name
 * or a termcap code. Undefined if it is none of these.
 */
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
  return { type, code, definition: view.definition(type, code) ?? underOtherCode(capabilities, type, code, id) };
}

function underOtherCode(
  capabilities: CapabilitySet,
  type: CapabilityType,
  code: string,
  id: string,
): Definition | undefined {
  // Termcap text may define the capability under termcap's own code for it (`rs` for `r2`), or under the terminfo name
  // `id`, unless that name is also a termcap code. Only fields read from text, which have an offset, count.
  const otherCodes = [TERMCAP_TWINS.get(code), termcapCapability(type, id) ? undefined : id];
  return otherCodes
    .map((other) => (other === undefined ? undefined : capabilities.definition(type, other)))
    .find((other) => other?.field.offset !== undefined);
}

/**
 * Fills in termcap's default for a string that the entry lacks. A compiled or built-in entry lists everything that its
 * terminal has, so neither it nor an entry that inherits from it gets defaults.
 */
function withImplied(capabilities: CapabilitySet, named: Named): Named {
  const { root, included } = capabilities;
  if (named.definition || named.type !== "string" || included.some((origin) => origin.terminfoFields)) return named;
  const field = impliedString(capabilities, named.code);
  return field ? { ...named, definition: { field, origin: root } } : named;
}
