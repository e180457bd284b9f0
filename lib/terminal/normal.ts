// The strings that end attributes and colours.
import type { Colors } from "./colors";
import type { Strings } from "./strings";

/** Select Graphic Rendition: the one kind of sequence that npm's string tools all know to take no room. */
const SGR = /(?:\x1b\[|\x9b)[0-?]*m/g;
/** One that ends everything. The 10 of the PC consoles leaves line drawing, which is no attribute. */
const SGR_RESET = /^(\x1b\[|\x9b)0*(?:;10)?m$/;
const RESET = "\x1b[0m";
const HAS_RESET = /(?:\x1b\[|\x9b)0*[;m]/;
/** The default colours, or two that the entry takes for those. */
const SETS_BOTH = /^(?=.*[[;\x9b]3[0-79][;m])(?=.*[[;\x9b]4[0-79][;m])/;

/** For `sgr0` and `op`, by any of their names: what must follow the entry's own string to end ANSI's colours. */
export function colorEnding(id: string, own: string): string {
  const isSgr0 = id === "sgr0" || id === "me" || id === "exit_attribute_mode";
  if (!(isSgr0 || id === "op" || id === "orig_pair") || HAS_RESET.test(own)) return "";
  return isSgr0 ? RESET : SETS_BOTH.test(own) ? "" : "\x1b[39;49m";
}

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
  return plain + colorEnding("sgr0", plain);
}
