// From a colour to the string that gives the nearest that a terminal can show.
import { wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Environment } from "../host/environment";
import { colorCount, ownCount, TRUE_COLOR } from "./color-count";
import { nearest, type Rgb, rgbOfIndex, unpack } from "./palette";
import type { Strings } from "./strings";

/** Each side's capabilities, and the number of black in the standard's sequences. */
const SIDES = {
  fg: { ansi: "setaf", old: "setf", rgb: "setrgbf", sgr: 30 },
  bg: { ansi: "setab", old: "setb", rgb: "setrgbb", sgr: 40 },
};
type Side = typeof SIDES.fg;

/** In the order of their numbers. */
const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** Its parts are 201, 202 and 203, which no sequence holds for another reason. */
const PROBE = 0xc9cacb;

export class Colors {
  readonly count: number;
  /** Whether ANSI's colours are in use for some reason other than the entry, whose strings may then not end them. */
  readonly needsEnding: boolean;
  readonly #capabilities: CapabilitySet;
  readonly #strings: Strings;
  /** How many of xterm's colours are selected by number. */
  readonly #indexed: number;
  /** Whether the entry's strings take any larger number as red, green and blue. */
  readonly #isDirect: boolean;
  /** Whether the entry has too few for the count, so that the standard's sequences stand in for its strings. */
  readonly #isStandard: boolean;

  constructor(capabilities: CapabilitySet, strings: Strings, env: Environment) {
    const own = ownCount(capabilities, strings);
    this.count = colorCount(capabilities, own, env);
    this.#capabilities = capabilities;
    this.#strings = strings;
    this.#isDirect = own >= TRUE_COLOR;
    this.#isStandard = own < Math.min(this.count, 256) && colorCount(capabilities, own, {}) < this.count;
    if (this.#isStandard) this.#indexed = Math.min(this.count, 256);
    else this.#indexed = this.#isDirect ? (capabilities.number("CO") ?? 8) : own;
    this.needsEnding = this.count > own || (env.FORCE_COLOR !== undefined && this.select("fg", 1).startsWith("\x1b[3"));
  }

  select(which: keyof typeof SIDES, color: number | string): string {
    const side = SIDES[which];
    const index = indexOf(color);
    if (this.count === 0) return "";
    // Past the first sixteen, the numbers of an 88-colour terminal mean other colours, and so do 8 to 15 with fewer.
    const shared = this.#indexed >= 256 ? 256 : this.#indexed >= 16 ? 16 : Math.min(this.#indexed, 8);
    if (index !== undefined && index < shared) return this.#byIndex(side, index);
    const rgb = index === undefined ? unpack(parseInt(String(color).slice(1), 16)) : rgbOfIndex(index);
    if (this.count >= TRUE_COLOR) return this.#byParts(side, rgb);
    return this.#byIndex(side, nearest(this.#indexed, rgb, which === "fg"));
  }

  #byIndex({ ansi, old, sgr }: Side, index: number): string {
    if (this.#isStandard) {
      return `\x1b[${index < 8 ? sgr + index : index < 16 ? sgr + 60 + index - 8 : `${sgr + 8};5;${index}`}m`;
    }
    if (this.#strings.has(ansi)) return this.#strings.finish(ansi, [index]);
    // The older numbering has red and blue the other way round.
    const swapped = index < 16 ? (index & 0b1010) | ((index & 1) << 2) | ((index >> 2) & 1) : index;
    return this.#strings.finish(old, [swapped]);
  }

  #byParts(side: Side, [red, green, blue]: Rgb): string {
    if (this.#capabilities.stringField(side.rgb)) return this.#strings.finish(side.rgb, [red, green, blue]);
    if (!this.#isDirect) return `\x1b[${side.sgr + 8};2;${red};${green};${blue}m`;
    const packed = (red << 16) | (green << 8) | blue;
    if (packed >= this.#indexed) return this.#strings.finish(side.ansi, [packed]);

    // The darkest blues have the numbers of the palette, so they are spelled after the pattern of another colour.
    const pattern = this.#strings.finish(side.ansi, [PROBE]);
    const spelled = pattern.replace(/201(\D+)202(\D+)203/, (_, first, second) => `0${first}0${second}${blue}`);
    return spelled === pattern ? this.#strings.finish(side.ansi, [packed + 0x100]) : spelled;
  }
}

/** Undefined for "#rrggbb". */
function indexOf(color: number | string): number | undefined {
  if (typeof color === "number" && Number.isInteger(color) && color >= 0 && color < 256) return color;
  if (typeof color === "string") {
    if (/^#[\da-f]{6}$/i.test(color)) return undefined;
    if (color === "gray" || color === "grey") return indexOf("blackBright");
    const index = NAMES.indexOf(color.replace(/Bright$/, ""));
    if (index >= 0) return color.endsWith("Bright") ? index + 8 : index;
  }
  throw wrongArgument("color", 'an integer from 0 to 255, "#rrggbb", or a name such as "red" or "redBright"', color);
}
