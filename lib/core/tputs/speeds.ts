// Turns `ospeed`, a termios speed code or a number of bits per second, into the rate at which characters are sent.

/** The speed codes of `<termios.h>`, as Linux numbers them. */
// prettier-ignore
export const SPEED_CODES = {
  B0: 0, B50: 1, B75: 2, B110: 3, B134: 4, B150: 5, B200: 6, B300: 7,
  B600: 8, B1200: 9, B1800: 10, B2400: 11, B4800: 12, B9600: 13, B19200: 14, B38400: 15,
  B57600: 4097, B115200: 4098, B230400: 4099, B460800: 4100, B500000: 4101,
  B576000: 4102, B921600: 4103, B1000000: 4104, B1152000: 4105, B1500000: 4106,
  B2000000: 4107, B2500000: 4108, B3000000: 4109, B3500000: 4110, B4000000: 4111,
} as const;

/** Tenths of a millisecond per character for B50 to B38400. All but the last are from BSD's table, rounding and all. */
const CHARACTER_TIMES = [2000, 1333, 909, 743, 666, 500, 333, 166, 83, 55, 41, 20, 10, 5, 2];

const SLOWEST_RATE = 50;

/** Maps each speed code to its bits per second. */
const RATES = new Map<number, number>(Object.entries(SPEED_CODES).map(([name, code]) => [code, Number(name.slice(1))]));

/**
 * A line's speed, as `characters` sent in `tenths` tenths of a millisecond. It is a ratio of two whole numbers so that
 * a pad count such as 2.5 is rounded without floating-point error.
 */
export interface LineSpeed {
  readonly characters: number;
  readonly tenths: number;
}

/** The speed for `ospeed`, which is a speed code or bits per second. Undefined means that nothing is to be padded. */
export function lineSpeed(ospeed: number): LineSpeed | undefined {
  if (!Number.isFinite(ospeed)) return undefined;
  const tenths = CHARACTER_TIMES[ospeed - 1];
  if (tenths !== undefined) return { characters: 1, tenths };
  if (ospeed < SLOWEST_RATE) return undefined;
  return bitsPerSecond(RATES.get(ospeed) ?? ospeed);
}

/**
 * The speed of a line of `rate` bits per second. A character takes ten bits: a start bit, eight of data and a stop bit.
 */
export function bitsPerSecond(rate: number): LineSpeed {
  return { characters: rate, tenths: 10 * 10_000 };
}

/** How many characters the line carries in `tenths` tenths of a millisecond, rounded to the nearest. */
export function charactersIn(tenths: number, speed: LineSpeed): number {
  return Math.round((tenths * speed.characters) / speed.tenths);
}
