// From a string of an entry to what goes on the line, with only the delays that this terminal needs at this speed.
import { takesParameters } from "../base/capabilities";
import type { StringField } from "../base/description";
import { isData } from "../terminfo/classic-view";
import type { Corrections } from "../tgoto/corrections";
import { usesTerminfoParameters } from "../tgoto/program";
import { TERMINFO_ONLY } from "../tgoto/tparm";
import { type Delay, leadingDelay, splitAfter, type Stretch } from "../tputs/delays";
import type { CapabilitySet } from "./capability-set";

/** A string with its leading delay taken off, so that no digit of an expansion can be mistaken for one. */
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

/** Whether a `%` in it starts a code. In most strings it is only a character: `\E%!0` switches a Tektronix's mode. */
export function isFormat({ code, format }: Template, hasParameters: boolean): boolean {
  if (!format.includes("%")) return false;
  if (isData(code)) return hasParameters && usesTerminfoParameters(format);
  if (usesTerminfoParameters(format) || TERMINFO_ONLY.test(format)) return true;
  return takesParameters(code) || (hasParameters && /%[d0-3.+s]/.test(format));
}

/** A delay for each line counts once, except that clearing affects them all. */
export function linesAffected(capabilities: CapabilitySet, code: string): number {
  return code === "cl" ? (capabilities.number("li") ?? 1) : 1;
}

/** Why only the mandatory delays count at `rate` bits per second, if that is so. */
export function reasonNotToPad(capabilities: CapabilitySet, rate: number): "xo" | "pb" | undefined {
  if (capabilities.flag("xo")) return "xo";
  return rate < (capabilities.number("pb") ?? 0) ? "pb" : undefined;
}

/** Cuts `text`, the template's format or its expansion, at the delays. Those that are not needed come to nothing. */
export function dueDelays(capabilities: CapabilitySet, template: Template, text: string, rate: number): Stretch[] {
  const stretches = splitAfter(template.leading, text, linesAffected(capabilities, template.code));
  if (!reasonNotToPad(capabilities, rate)) return stretches;
  return stretches.map((stretch) => (stretch.delay?.mandatory ? stretch : { ...stretch, tenths: 0 }));
}

/** What a careful program would put in `BC` and `UP`. */
export function ownCorrections(capabilities: CapabilitySet): Corrections {
  return { BC: capabilities.string("bc") ?? capabilities.string("le"), UP: capabilities.string("up") };
}
