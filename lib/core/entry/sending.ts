// Prepares an entry's strings to be sent, keeping only the delays that the terminal needs at the line's speed.
import { takesParameters } from "../base/capabilities";
import type { StringField } from "../base/description";
import { isData } from "../terminfo/classic-view";
import type { Corrections } from "../tgoto/corrections";
import { usesTerminfoParameters } from "../tgoto/program";
import { TERMINFO_ONLY } from "../tgoto/tparm";
import { type Delay, leadingDelay, splitAfter, type Stretch } from "../tputs/delays";
import type { CapabilitySet } from "./capability-set";

/**
 * A string capability split into its leading delay and the rest, `format`. The split is made before `%` codes are
 * expanded, so that a digit which the expansion puts first is not mistaken for a delay.
 */
export interface Template {
  readonly code: string;
  readonly format: string;
  readonly leading: Delay | undefined;
}

export function templateOf(field: StringField): Template {
  const { code, terminfo } = field;
  if (terminfo !== undefined) return { code, format: terminfo, leading: undefined };
  const value = field.decode();
  const leading = isData(code) ? undefined : leadingDelay(value);
  return { code, format: value.slice(leading?.end ?? 0), leading };
}

/**
 * Whether the template has `%` codes to expand. In most strings a `%` is only a character, as in `\E%!0`, which
 * switches a Tektronix's mode.
 */
export function isFormat({ code, format }: Template, hasParameters: boolean): boolean {
  if (!format.includes("%")) return false;
  if (isData(code)) return hasParameters && usesTerminfoParameters(format);
  if (usesTerminfoParameters(format) || TERMINFO_ONLY.test(format)) return true;
  return takesParameters(code) || (hasParameters && /%[d0-3.+s]/.test(format));
}

/** The number of lines by which a per-line (`*`) delay is multiplied: the screen's height for `cl`, and otherwise 1. */
export function linesAffected(capabilities: CapabilitySet, code: string): number {
  return code === "cl" ? (capabilities.number("li") ?? 1) : 1;
}

/**
 * The capability, if any, that makes all but mandatory delays needless at `rate` bits per second: `xo` if the terminal
 * has XON/XOFF flow control, or `pb` if `rate` is below the slowest speed that needs padding.
 */
export function reasonNotToPad(capabilities: CapabilitySet, rate: number): "xo" | "pb" | undefined {
  if (capabilities.flag("xo")) return "xo";
  return rate < (capabilities.number("pb") ?? 0) ? "pb" : undefined;
}

/** Cuts `text`, the template's format or its expansion, at the delays. A delay that is not needed gets a time of 0. */
export function dueDelays(capabilities: CapabilitySet, template: Template, text: string, rate: number): Stretch[] {
  const stretches = splitAfter(template.leading, text, linesAffected(capabilities, template.code));
  if (!reasonNotToPad(capabilities, rate)) return stretches;
  return stretches.map((stretch) => (stretch.delay?.mandatory ? stretch : { ...stretch, tenths: 0 }));
}

/** The values for `tgoto`'s `BC` and `UP`, taken from the entry's own strings for moving left and up. */
export function ownCorrections(capabilities: CapabilitySet): Corrections {
  return { BC: capabilities.string("bc") ?? capabilities.string("le"), UP: capabilities.string("up") };
}
