// Recasts a terminfo entry as termcap programs expect it.
import { resetWithinCharacterSet } from "./attribute-reset";
import type { Capability, FlagField, NumberField, StringField } from "../base/description";
import { toTermcapSyntax } from "./translate-string";

/**
 * The codes of the strings, other than keys, that are data and not commands: labels, paths, character lists and the
 * formats of the terminal's replies.
 */
const OTHER_DATA =
  " l0 l1 l2 l3 l4 l5 l6 l7 l8 l9 la ac pc CC if rf iP ma Lf XN XF u6 u8 Ze Zu Zv Zw G1 G2 G3 G4 GR GL GU GD GH GV GC bx ";

/**
 * Whether the string with this code is data, which a program compares or shows, and never gives to `tputs`. Most such
 * strings are keys.
 */
export function isData(code: string): boolean {
  if (code[0] === "k") return code.length > 1 && code !== "ks" && code !== "ke";
  return code.length === 2 && ("KF@%&*#!".includes(code[0]!) || OTHER_DATA.includes(` ${code} `));
}

/** Makes a field from a terminfo string. The value is translated to termcap syntax only when it is asked for. */
export function terminfoString(code: string, terminfo: string): StringField {
  return { type: "string", code, terminfo, decode: () => (isData(code) ? terminfo : toTermcapSyntax(terminfo)) };
}

/** The codes of the capabilities that `termcapView` may add, remove or change. It leaves all others as they are. */
export const RECAST_CODES = new Set(["bs", "bc", "NL", "i2", "i3", "rs", "r2", "ug", "ic", "me"]);

interface View {
  readonly flag: Map<string, FlagField>;
  readonly number: Map<string, NumberField>;
  readonly string: Map<string, StringField>;
}

export function termcapView(compiled: readonly Capability[]): Capability[] {
  const view: View = { flag: new Map(), number: new Map(), string: new Map() };
  // A standard capability comes first, and wins over an extended one of the same name.
  for (const field of compiled) {
    const fields: Map<string, Capability> = view[field.type];
    if (!fields.has(field.code)) fields.set(field.code, field);
  }
  const text = (code: string): string | undefined => view.string.get(code)?.terminfo;
  deriveTermcapOnly(view, text);

  // A termcap program sends `ic` as well as entering insert mode, so it would insert twice. A terminfo entry offers the
  // two as alternatives.
  if (text("im") && text("ei")) view.string.delete("ic");

  const reset = text("me");
  if (reset !== undefined) {
    view.string.set("me", {
      type: "string",
      code: "me",
      get terminfo(): string {
        return resetWithinCharacterSet(reset, text);
      },
      decode: () => toTermcapSyntax(resetWithinCharacterSet(reset, text)),
    });
  }
  return [...view.flag.values(), ...view.number.values(), ...view.string.values()];
}

/** Derives the capabilities that only termcap has (`bs`, `bc`, `NL`, `i2`, `rs`, `ug`), as ncurses' `tgetent` does. */
function deriveTermcapOnly({ flag, number, string }: View, text: (code: string) => string | undefined): void {
  const setFlag = (code: string, on: boolean): unknown =>
    on ? flag.set(code, { type: "flag", code }) : flag.delete(code);
  const move = (from: string, to: string): void => {
    const value = text(from);
    if (value === undefined || string.has(to)) return;
    string.set(to, terminfoString(to, value));
    string.delete(from);
  };

  const left = text("le");
  if (left !== undefined) {
    setFlag("bs", left === "\b");
    if (left !== "\b") string.set("bc", terminfoString("bc", left));
  }
  setFlag("NL", text("nw") === "\n");
  move("i3", "i2");
  if (!string.has("r1") && !string.has("r3")) move("r2", "rs");
  const cookie = number.get("sg");
  if (cookie && string.has("us") && !number.has("ug")) number.set("ug", { ...cookie, code: "ug" });
}
