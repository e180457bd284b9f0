// From a colour to the string that gives the nearest that a terminal can show.
import { wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import type { Environment } from "../host/environment";
import { nearest, paletteOf, type Rgb, unpack } from "./palette";
import type { Strings } from "./strings";

const TRUE_COLOR = 2 ** 24;

/** One side's capabilities, and its number in the standard's 24-bit sequence. */
export const FOREGROUND = { ansi: "setaf", old: "setf", rgb: "setrgbf", sgr: 38 };
export const BACKGROUND = { ansi: "setab", old: "setb", rgb: "setrgbb", sgr: 48 };
type Side = typeof FOREGROUND;

/** Its parts are 201, 202 and 203, which no sequence holds for another reason. */
const PROBE = 0xc9cacb;

export class Colors {
  readonly count: number;
  readonly #strings: Strings;
  /** How many of xterm's colours the terminal's own strings take by number. */
  readonly #indexed: number;
  /** Whether those strings take any larger number as red, green and blue. */
  readonly #isDirect: boolean;

  /** `env` is empty if its variables do not speak for this terminal. */
  constructor(capabilities: CapabilitySet, strings: Strings, { NO_COLOR, COLORTERM }: Environment) {
    const own = capabilities.number("Co") ?? 0;
    const claims = ["RGB", "Tc", "setrgbf"].some((id) => strings.has(id)) || capabilities.number("RGB") !== undefined;
    const isTold = own >= 256 && (COLORTERM === "truecolor" || COLORTERM === "24bit");
    this.count = NO_COLOR ? 0 : claims || isTold ? TRUE_COLOR : own;
    this.#strings = strings;
    this.#isDirect = own >= TRUE_COLOR;
    this.#indexed = this.#isDirect ? (capabilities.number("CO") ?? 8) : own;
  }

  select(side: Side, color: number | string): string {
    const rgb = rgbOf(color);
    if (this.count === 0) return "";
    const palette = paletteOf(this.#indexed);
    // Past the first sixteen, the numbers of an 88-colour terminal mean other colours.
    const isOwn = typeof color === "number" && color < palette.length && (color < 16 || palette.length === 256);
    if (isOwn) return this.#byIndex(side, color);
    return this.count >= TRUE_COLOR ? this.#byParts(side, rgb) : this.#byIndex(side, nearest(palette, rgb));
  }

  #byIndex({ ansi, old }: Side, index: number): string {
    if (this.#strings.has(ansi)) return this.#strings.finish(ansi, [index]);
    // The older numbering has red and blue the other way round.
    const swapped = index < 16 ? (index & 0b1010) | ((index & 1) << 2) | ((index >> 2) & 1) : index;
    return this.#strings.finish(old, [swapped]);
  }

  #byParts(side: Side, [red, green, blue]: Rgb): string {
    if (this.#strings.has(side.rgb)) return this.#strings.finish(side.rgb, [red, green, blue]);
    if (!this.#isDirect) return `\x1b[${side.sgr};2;${red};${green};${blue}m`;
    const packed = (red << 16) | (green << 8) | blue;
    if (packed >= this.#indexed) return this.#strings.finish(side.ansi, [packed]);

    // The darkest blues have the numbers of the palette, so they are spelled after the pattern of another colour.
    const pattern = this.#strings.finish(side.ansi, [PROBE]);
    const spelled = pattern.replace(/201(\D+)202(\D+)203/, (_, first, second) => `0${first}0${second}${blue}`);
    return spelled === pattern ? this.#strings.finish(side.ansi, [packed + 0x100]) : spelled;
  }
}

function rgbOf(color: number | string): Rgb {
  if (typeof color === "string" && /^#[\da-f]{6}$/i.test(color)) return unpack(parseInt(color.slice(1), 16));
  const rgb = typeof color === "number" ? paletteOf(256)[color] : undefined;
  if (!rgb) throw wrongArgument("color", 'an integer from 0 to 255, or "#rrggbb"', color);
  return rgb;
}
