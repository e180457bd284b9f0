// Sends one string of an entry as tput does: padded only as the terminal needs, at the speed of the real line.
import type { CapabilitySet } from "../core/entry/capability-set";
import { stringNamed } from "../core/entry/names";
import { dueDelays, type Template, templateOf } from "../core/entry/sending";
import { expandParameters } from "../core/tgoto/tparm";
import { checkTotalDelay } from "../core/tputs/delays";
import { bitsPerSecond } from "../core/tputs/speeds";
import { padByte, padded } from "../core/tputs/tputs";
import { sleep } from "../host/sleep";
import { ttySpeed } from "../host/stty";
import { printBytes } from "./output";

let lineRate: number | undefined;

export function send(capabilities: CapabilitySet, template: Template, text: string): void {
  // `ttySpeed` has to run stty, so it is called at most once, and only for a string that has a delay.
  const rate = template.leading || text.includes("$<") ? (lineRate ??= ttySpeed()) : 0;
  const stretches = dueDelays(capabilities, template, text, rate);
  if (!capabilities.flag("NP"))
    return printBytes(padded(stretches, bitsPerSecond(rate), padByte(capabilities.string("pc"))));
  checkTotalDelay(stretches);
  for (const stretch of stretches) {
    printBytes(stretch.text);
    sleep(stretch.tenths / 10);
  }
}

/** Sends the string capability named `id`, with any parameters. Returns false if the terminal lacks it. */
export function sendNamed(capabilities: CapabilitySet, id: string, ...parameters: number[]): boolean {
  const field = stringNamed(capabilities, id);
  if (!field) return false;
  const template = templateOf(field);
  send(capabilities, template, parameters.length > 0 ? expandParameters(template.format, parameters) : template.format);
  return true;
}
