// Terminfo's sgr0 ends every attribute, line drawing included. Termcap programs end line drawing with `ae` alone, and
// expect `me` to leave the character set as it is.
import { rethrowUnlessTermcapError } from "../base/errors";
import { compileTerminfoCodes } from "../tgoto/terminfo-machine";
import { withoutDelays } from "../tputs/delays";

/** Matches an ANSI Select Graphic Rendition sequence: ESC [ or its one-byte form, the parameters, and `m`. */
const SGR = /(\x1b\[|\x9b)([\d;]{0,64})m/g;

/** Gives `reset` (`sgr0`) without the part that ends line drawing. `text` looks up a terminfo string by its code. */
export function resetWithinCharacterSet(reset: string, text: (code: string) => string | undefined): string {
  const endLineDrawing = withoutDelays(text("ae") ?? "");
  const stripped = without(reset, endLineDrawing);
  // If the sequence that ends line drawing is also the one that ends the attributes, it has to stay in the reset.
  if (withoutDelays(stripped) === "" || endLineDrawing === withoutDelays(text("se") ?? "")) return reset;
  // Like ncurses, prefer the reset that `sa` produces if it is equivalent: for xterm that is \E[0m, not \E[m.
  const fromSetAttributes = without(allAttributesOff(text("sa")) ?? reset, endLineDrawing);
  return normalizeReset(fromSetAttributes) === normalizeReset(stripped) ? fromSetAttributes : stripped;
}

/** Expands `sa` with every attribute off. Undefined if `sa` is bad, or ignores line drawing, its ninth parameter. */
function allAttributesOff(setAttributes: string | undefined): string | undefined {
  try {
    return setAttributes?.includes("%p9") ? compileTerminfoCodes(setAttributes).run([]).text : undefined;
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return undefined;
  }
}

function without(reset: string, endLineDrawing: string): string {
  if (endLineDrawing === "") return reset;
  if (reset.includes(endLineDrawing)) return reset.replace(endLineDrawing, "");
  // The PC consoles end line drawing with SGR parameter 10, and merge that parameter into the reset: \E[0;10m.
  if (!/^(\x1b\[|\x9b)10m$/.test(endLineDrawing)) return reset;
  return reset.replace(SGR, (_, start: string, list: string) => {
    const kept = list.split(";").filter((parameter) => parameter !== "10");
    return `${start}${kept.join(";")}m`;
  });
}

/** Drops a reset's delays and writes \E[0m as \E[m, so that equivalent resets compare equal. */
function normalizeReset(reset: string): string {
  return withoutDelays(reset).replace(SGR, (whole, start: string, list: string) =>
    list === "0" ? `${start}m` : whole,
  );
}
