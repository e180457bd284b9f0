// The strings that end attributes and colours.
import type { Colors } from "./colors";
import type { Strings } from "./strings";

/**
 * Matches Select Graphic Rendition, `\E[...m`. `normalOf` keeps only these parts of a string that has any, since tools
 * such as strip-ansi may take other sequences for visible text.
 */
const SGR = /(?:\x1b\[|\x9b)[0-?]*m/g;
/**
 * Matches an SGR reset, such as `\E[0m`. PC consoles have `\E[0;10m`, whose 10 ends line drawing. That is not an
 * attribute, so `normalOf` drops the 10.
 */
const SGR_RESET = /^(\x1b\[|\x9b)0*(?:;10)?m$/;
const RESET = "\x1b[0m";
const HAS_RESET = /(?:\x1b\[|\x9b)0*[;m]/;
/** Matches a string that sets both text and background colour: to ANSI's defaults, or to the entry's idea of them. */
const SETS_BOTH = /^(?=.*[[;\x9b]3[0-79][;m])(?=.*[[;\x9b]4[0-79][;m])/;

/**
 * If `id` names `sgr0` or `op`, returns what must be added to the entry's `own` string for it to end ANSI colours.
 * Returns "" for any other capability, or if nothing is needed.
 */
export function colorEnding(id: string, own: string): string {
  const isSgr0 = id === "sgr0" || id === "me" || id === "exit_attribute_mode";
  if (!(isSgr0 || id === "op" || id === "orig_pair") || HAS_RESET.test(own)) return "";
  return isSgr0 ? RESET : SETS_BOTH.test(own) ? "" : "\x1b[39;49m";
}

export function normalOf(strings: Strings, colors: Colors): string {
  const cap = (id: string, ...parameters: number[]): string => strings.finish(id, parameters);
  // Skip a toggle, where the same string starts and ends a mode, since sending it might turn the mode on.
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
