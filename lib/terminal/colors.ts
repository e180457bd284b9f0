// Turns a colour into the string that selects the nearest colour that the terminal can show.
import { wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Environment } from "../host/environment";
import { colorCount, ownCount, TRUE_COLOR } from "./color-count";
import { nearest, type Rgb, rgbOfIndex, unpack } from "./palette";
import type { Strings } from "./strings";

/** For text and for background: the capabilities that set the colour, and ANSI's SGR number for black. */
const SIDES = {
  fg: { ansi: "setaf", old: "setf", rgb: "setrgbf", sgr: 30 },
  bg: { ansi: "setab", old: "setb", rgb: "setrgbb", sgr: 40 },
};
type Side = typeof SIDES.fg;

/** The names of ANSI's colours 0 to 7, in order. */
const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/**
 * A stand-in colour whose red, green and blue are 201, 202 and 203. An escape sequence has no other use for those
 * numbers, so `#byParts` can find them in an expanded string and replace them.
 */
const PROBE = 0xc9cacb;

export class Colors {
  readonly count: number;
  /**
   * Whether `sgr0` and `op` may need an ANSI reset added. If ANSI colours are sent that the entry does not provide, or
   * that `FORCE_COLOR` asked for, the entry's own strings may not turn them off.
   */
  readonly needsEnding: boolean;
  readonly #capabilities: CapabilitySet;
  readonly #strings: Strings;
  /** How many palette colours can be selected by their index. */
  readonly #indexed: number;
  /** Whether the entry's colour strings take any number beyond the palette as a packed 0xRRGGBB value. */
  readonly #isDirect: boolean;
  /** Whether ANSI's sequences are sent in place of the entry's strings, which have too few colours for `count`. */
  readonly #sendsAnsi: boolean;

  constructor(capabilities: CapabilitySet, strings: Strings, env: Environment) {
    const own = ownCount(capabilities, strings);
    this.count = colorCount(capabilities, own, env);
    this.#capabilities = capabilities;
    this.#strings = strings;
    this.#isDirect = own >= TRUE_COLOR;
    this.#sendsAnsi = own < Math.min(this.count, 256) && colorCount(capabilities, own, {}) < this.count;
    if (this.#sendsAnsi) this.#indexed = Math.min(this.count, 256);
    else this.#indexed = this.#isDirect ? (capabilities.number("CO") ?? 8) : own;
    this.needsEnding = this.count > own || (env.FORCE_COLOR !== undefined && this.select("fg", 1).startsWith("\x1b[3"));
  }

  select(which: keyof typeof SIDES, color: number | string): string {
    const side = SIDES[which];
    const index = indexOf(color);
    if (this.count === 0) return "";
    // `shared` is how many of xterm's colour numbers mean the same on this terminal. A terminal with 88 colours agrees
    // only on the first 16, and one with fewer than 16 only on the first 8.
    const shared = this.#indexed >= 256 ? 256 : this.#indexed >= 16 ? 16 : Math.min(this.#indexed, 8);
    if (index !== undefined && index < shared) return this.#byIndex(side, index);
    const rgb = index === undefined ? unpack(parseInt(String(color).slice(1), 16)) : rgbOfIndex(index);
    if (this.count >= TRUE_COLOR) return this.#byParts(side, rgb);
    return this.#byIndex(side, nearest(this.#indexed, rgb, which === "fg"));
  }

  #byIndex({ ansi, old, sgr }: Side, index: number): string {
    if (this.#sendsAnsi) {
      return `\x1b[${index < 8 ? sgr + index : index < 16 ? sgr + 60 + index - 8 : `${sgr + 8};5;${index}`}m`;
    }
    if (this.#strings.has(ansi)) return this.#strings.finish(ansi, [index]);
    // `setf` and `setb` number the colours with the red and blue bits swapped.
    const swapped = index < 16 ? (index & 0b1010) | ((index & 1) << 2) | ((index >> 2) & 1) : index;
    return this.#strings.finish(old, [swapped]);
  }

  #byParts(side: Side, [red, green, blue]: Rgb): string {
    if (this.#capabilities.stringField(side.rgb)) return this.#strings.finish(side.rgb, [red, green, blue]);
    if (!this.#isDirect) return `\x1b[${side.sgr + 8};2;${red};${green};${blue}m`;
    const packed = (red << 16) | (green << 8) | blue;
    if (packed >= this.#indexed) return this.#strings.finish(side.ansi, [packed]);

    // The darkest blues pack to numbers that the entry takes for palette indexes. So expand the string for a stand-in
    // colour, (201, 202, 203), and replace those numbers with the real ones. If they are not there, add 1 to the green,
    // which takes the packed number past the palette.
    const pattern = this.#strings.finish(side.ansi, [PROBE]);
    const spelled = pattern.replace(/201(\D+)202(\D+)203/, (_, first, second) => `0${first}0${second}${blue}`);
    return spelled === pattern ? this.#strings.finish(side.ansi, [packed + 0x100]) : spelled;
  }
}

/** The xterm palette index of a colour number or name. Undefined for "#rrggbb", and throws for anything else. */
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
