// Makes a terminal's strings ready to write: expands their parameters, and pads or removes their delays.
import { rethrowUnlessTermcapError, wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { readName, stringNamed } from "../core/entry/names";
import { dueDelays, isFormat, ownCorrections, type Template, templateOf } from "../core/entry/sending";
import { cachedMotion, cachedParameters } from "../core/tgoto/cache";
import type { Corrections } from "../core/tgoto/corrections";
import type { Parameter, StaticVariables } from "../core/tgoto/program";
import { expandMotion, OOPS } from "../core/tgoto/tgoto";
import { expandParameters } from "../core/tgoto/tparm";
import { withoutDelays } from "../core/tputs/delays";
import { bitsPerSecond } from "../core/tputs/speeds";
import { padByte, padded } from "../core/tputs/tputs";

const motion = cachedMotion(expandMotion);
const expand = cachedParameters(expandParameters);

interface Prepared extends Template {
  readonly hasDelays: boolean;
  readonly alwaysExpands: boolean;
  readonly expandsParameters: boolean;
}

export class Strings {
  readonly #capabilities: CapabilitySet;
  /** The line's speed in bits per second, or 0 if nothing is padded. */
  readonly #rate: number;
  readonly #statics: StaticVariables = [];
  /** Caches strings by name. Only strings that the terminal has are kept, so unknown names cannot make it grow. */
  readonly #prepared = new Map<string, Prepared>();
  readonly #address: Prepared | undefined;
  readonly #corrections: Corrections;

  constructor(capabilities: CapabilitySet, rate: number) {
    this.#capabilities = capabilities;
    // `NP` means that the terminal has no pad byte. A returned string cannot wait instead, so its delays are dropped.
    this.#rate = capabilities.flag("NP") ? 0 : rate;
    const { BC, UP } = (this.#corrections = ownCorrections(capabilities));
    const cm = this.#prepare("cm");
    // To avoid a byte that the tty would alter, `tgoto` may aim past the cell and append BC (left) or UP to come back.
    // So a delay in either of them counts for `cm` too.
    this.#address = cm && { ...cm, hasDelays: cm.hasDelays || [BC, UP].some((move) => move?.includes("$<")) };
  }

  has(id: string): boolean {
    if (this.#prepared.has(id) || this.#prepare(id)) return true;
    return readName(this.#capabilities, id, ["flag"])?.definition !== undefined;
  }

  finish(id: string, parameters: Parameter[]): string {
    const string = this.#prepared.get(id) ?? this.#prepare(id);
    if (!string) return "";
    try {
      const expands = parameters.length > 0 ? string.expandsParameters : string.alwaysExpands;
      const text = expands ? expand(string.format, parameters, this.#statics) : string.format;
      return string.hasDelays ? this.#pad(string, text) : text;
    } catch (error) {
      rethrowUnlessTermcapError(error);
      return "";
    }
  }

  move(column: number, line: number): string {
    const address = this.#address;
    const text = motion(address?.format, column, line, this.#corrections, this.#statics);
    if (!address || text === OOPS || column < 0 || line < 0) return "";
    if (!address.hasDelays) return text;
    try {
      return this.#pad(address, text);
    } catch (error) {
      rethrowUnlessTermcapError(error);
      return "";
    }
  }

  #prepare(id: string): Prepared | undefined {
    if (typeof id !== "string") throw wrongArgument("id", "a string", id);
    const field = stringNamed(this.#capabilities, id);
    if (!field) return undefined;
    const template = templateOf(field);
    const prepared = {
      ...template,
      hasDelays: (this.#rate > 0 && template.leading !== undefined) || template.format.includes("$<"),
      alwaysExpands: isFormat(template, false),
      expandsParameters: isFormat(template, true),
    };
    this.#prepared.set(id, prepared);
    return prepared;
  }

  #pad(template: Template, text: string): string {
    if (this.#rate === 0) return withoutDelays(text);
    const stretches = dueDelays(this.#capabilities, template, text, this.#rate);
    return padded(stretches, bitsPerSecond(this.#rate), padByte(this.#capabilities.string("pc")));
  }
}
