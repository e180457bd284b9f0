// Terminfo's sgr0 ends every attribute, line drawing included. Termcap programs end line drawing with `ae` alone, and
// expect `me` to leave the character set as it is.
import { rethrowUnlessTermcapError } from "../base/errors";
import { compileTerminfoCodes } from "../tgoto/terminfo-machine";
import { withoutDelays } from "../tputs/delays";

/** ESC [ or its one-byte form, then the parameters of Select Graphic Rendition. */
const SGR = /(\x1b\[|\x9b)([\d;]{0,64})m/g;

export function resetWithinCharacterSet(reset: string, text: (code: string) => string | undefined): string {
  const leave = withoutDelays(text("ae") ?? "");
  const own = without(reset, leave);
  // Where one sequence does both jobs, ending the attributes matters more.
  if (withoutDelays(own) === "" || leave === withoutDelays(text("se") ?? "")) return reset;
  // Like ncurses, prefer the spelling of `sa` where it says the same: xterm's is \E[0m, not \E[m.
  const spelled = without(allAttributesOff(text("sa")) ?? reset, leave);
  return meaning(spelled) === meaning(own) ? spelled : own;
}

/** Undefined unless `sa` deals with line drawing, which is its ninth parameter. */
function allAttributesOff(setAttributes: string | undefined): string | undefined {
  try {
    return setAttributes?.includes("%p9") ? compileTerminfoCodes(setAttributes).run([]).text : undefined;
  } catch (error) {
    rethrowUnlessTermcapError(error);
    return undefined;
  }
}

function without(reset: string, leave: string): string {
  if (leave === "") return reset;
  if (reset.includes(leave)) return reset.replace(leave, "");
  // The PC consoles leave line drawing with rendition 10, and fold it into the reset: \E[0;10m.
  if (!/^(\x1b\[|\x9b)10m$/.test(leave)) return reset;
  return reset.replace(SGR, (_, start: string, list: string) => {
    const kept = list.split(";").filter((parameter) => parameter !== "10");
    return `${start}${kept.join(";")}m`;
  });
}

/** The same for two spellings of one reset. */
function meaning(reset: string): string {
  return withoutDelays(reset).replace(SGR, (whole, start: string, list: string) =>
    list === "0" ? `${start}m` : whole,
  );
}
