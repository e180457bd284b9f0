// The red, green and blue values of xterm's palette, and the search for the nearest colour in a smaller palette.

export type Rgb = readonly [number, number, number];

// prettier-ignore
const FIRST_SIXTEEN = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const BLACK = 0;
const WHITE = 7;
const BRIGHT = 8;
/** The indexes of red, yellow, green, cyan, blue and magenta, which go round the colour wheel in 60-degree steps. */
const HUES = [1, 3, 2, 6, 4, 5];

/** After the first 16 colours, a palette has a cube of red, green and blue at these `levels`, and then `greys`. */
// prettier-ignore
const OF_256 = {
  levels: [0, 95, 135, 175, 215, 255],
  greys: [8, 18, 28, 38, 48, 58, 68, 78, 88, 98, 108, 118, 128, 138, 148, 158, 168, 178, 188, 198, 208, 218, 228, 238],
};
const OF_88 = { levels: [0, 139, 205, 255], greys: [46, 92, 115, 139, 162, 185, 208, 231] };

/** A colour whose red, green and blue differ by less than this looks grey. */
const GREY_SPREAD = 24;
/** A colour whose red, green and blue are all below this is treated as black. */
const DARKEST_VISIBLE = 48;

export function unpack(color: number): Rgb {
  return [color >> 16, (color >> 8) & 0xff, color & 0xff];
}

/** The red, green and blue of the colour at `index` in xterm's 256-colour palette. */
export function rgbOfIndex(index: number): Rgb {
  if (index < 16) return unpack(FIRST_SIXTEEN[index]!);
  const grey = OF_256.greys[index - 232];
  if (grey !== undefined) return [grey, grey, grey];
  const level = (place: number): number => OF_256.levels[Math.floor((index - 16) / place) % 6]!;
  return [level(36), level(6), level(1)];
}

/** The index of the colour nearest to `wanted` in a palette of `count` colours. `isText` is false for a background. */
export function nearest(count: number, wanted: Rgb, isText: boolean): number {
  // Users' themes change the first 16 colours, so a palette that has a colour cube is searched without them.
  if (count >= 88) return inCubeOrGreys(count >= 256 ? OF_256 : OF_88, wanted);
  const own = [...FIRST_SIXTEEN.keys()].slice(0, count >= 16 ? 16 : Math.min(count, 8));
  const alike = ofSameHue(wanted, isText).filter((index) => own.includes(index));
  const choices = alike.length > 0 ? alike : own;
  return choices[indexOfLeast(choices.map((index) => distance(rgbOfIndex(index), wanted)))]!;
}

function inCubeOrGreys({ levels, greys }: typeof OF_256, wanted: Rgb): number {
  const closest = (values: number[], part: number): number => indexOfLeast(values.map((one) => Math.abs(one - part)));
  const [red, green, blue] = [closest(levels, wanted[0]), closest(levels, wanted[1]), closest(levels, wanted[2])];
  const step = closest(greys, (wanted[0] + wanted[1] + wanted[2]) / 3);
  const [grey, side] = [greys[step]!, levels.length];
  return distance([grey, grey, grey], wanted) < distance([levels[red]!, levels[green]!, levels[blue]!], wanted)
    ? 16 + side ** 3 + step
    : 16 + (red * side + green) * side + blue;
}

/**
 * The indexes, among the first 16 colours, that have the same hue as this colour. If the nearest were chosen by
 * distance alone, a soft green would become grey, a middle grey yellow, and dark grey text as black as its background.
 */
function ofSameHue([red, green, blue]: Rgb, isText: boolean): number[] {
  const most = Math.max(red, green, blue);
  const spread = most - Math.min(red, green, blue);
  if (most < DARKEST_VISIBLE) return [BLACK];
  if (spread < GREY_SPREAD) return [...(isText ? [] : [BLACK]), WHITE, BLACK + BRIGHT, WHITE + BRIGHT];
  const sixths =
    most === red ? (green - blue) / spread : most === green ? 2 + (blue - red) / spread : 4 + (red - green) / spread;
  const hue = HUES.at(Math.round(sixths))!;
  return [hue, hue + BRIGHT];
}

function distance(a: Rgb, b: Rgb): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

function indexOfLeast(values: readonly number[]): number {
  return values.indexOf(Math.min(...values));
}
