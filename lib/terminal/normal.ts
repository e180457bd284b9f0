// The string that ends attributes and colours.
import type { Colors } from "./colors";
import type { Strings } from "./strings";

/** Select Graphic Rendition: the one kind of sequence that npm's string tools all know to take no room. */
const SGR = /(?:\x1b\[|\x9b)[0-?]*m/g;
/** One that ends everything. The 10 of the PC consoles leaves line drawing, which is no attribute. */
const SGR_RESET = /^(\x1b\[|\x9b)0*(?:;10)?m$/;
const RESET = "\x1b[0m";

export function normalOf(strings: Strings, colors: Colors): string {
  const cap = (id: string, ...parameters: number[]): string => strings.finish(id, parameters);
  // Where one string both starts and ends a mode, sending it might start that mode.
  const end = (stop: string, start: string): string => (cap(stop) === cap(start) ? "" : cap(stop));
  const attributes = cap("sgr0") || [...new Set([end("rmso", "smso"), end("rmul", "smul")])].join("");
  const plain =
    attributes
      .match(SGR)
      ?.map((sgr) => sgr.replace(SGR_RESET, (_, start) => `${start}0m`))
      .join("") ?? attributes;

  const color = colors.select("fg", 1);
  if (color === "") return plain;
  if (color.search(SGR) < 0) return plain.includes(cap("op")) ? plain : plain + cap("op");
  return /(?:\x1b\[|\x9b)0*[;m]/.test(plain) ? plain : plain + RESET;
}
