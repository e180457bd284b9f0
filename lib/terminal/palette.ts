// xterm's colours as red, green and blue, and the nearest of a smaller set.

export type Rgb = readonly [number, number, number];

// prettier-ignore
const FIRST_SIXTEEN = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

/** After the first sixteen come a cube with these levels on each side, and then greys. */
const LARGE = { levels: [0, 95, 135, 175, 215, 255], greys: Array.from({ length: 24 }, (_, i) => 8 + 10 * i) };
const OF_88 = { levels: [0, 139, 205, 255], greys: [46, 92, 115, 139, 162, 185, 208, 231] };

/** A colour whose parts differ by less than this looks grey. */
const GREY_SPREAD = 24;

export function unpack(color: number): Rgb {
  return [color >> 16, (color >> 8) & 0xff, color & 0xff];
}

const palettes = new Map<number, readonly Rgb[]>();

/** The colours of a terminal that has `count`. */
export function paletteOf(count: number): readonly Rgb[] {
  const size = [256, 88, 16, 8].find((usual) => usual <= count) ?? count;
  if (!palettes.has(size)) {
    const { levels, greys } = size === 88 ? OF_88 : LARGE;
    const cube = levels.flatMap((red) => levels.flatMap((green) => levels.map((blue): Rgb => [red, green, blue])));
    const all = [...FIRST_SIXTEEN.map(unpack), ...cube, ...greys.map((grey): Rgb => [grey, grey, grey])];
    palettes.set(size, all.slice(0, size));
  }
  return palettes.get(size)!;
}

export function nearest(palette: readonly Rgb[], wanted: Rgb): number {
  // Themes change the first sixteen, so a palette with more is better off without them.
  const first = palette.length > 16 ? 16 : 0;
  // By distance alone, a middle grey would be yellow on a terminal with eight colours.
  const onlyGreys = first === 0 && isGrey(wanted);
  let best = 0;
  let least = Infinity;
  for (let index = first; index < palette.length; index++) {
    const color = palette[index]!;
    const distance = (color[0] - wanted[0]) ** 2 + (color[1] - wanted[1]) ** 2 + (color[2] - wanted[2]) ** 2;
    if (distance < least && (!onlyGreys || isGrey(color))) [best, least] = [index, distance];
  }
  return best;
}

function isGrey(color: Rgb): boolean {
  return Math.max(...color) - Math.min(...color) < GREY_SPREAD;
}
