// Recasts a terminfo entry as termcap programs expect it.
import { resetWithinCharacterSet } from "./attribute-reset";
import type { Capability } from "./description";
import { toTermcapSyntax } from "./termcap-syntax";

/**
 * Strings that a program compares or shows, and never gives to `tputs`: keys (their codes start with k, K, F or
 * punctuation), labels, paths, character lists and the forms of replies.
 */
const DATA_CODES = /^(?:[kKF@%&*#!].|l[\da]|ac|pc|CC|if|rf|iP|ma|Lf|XN|XF|u[68]|Z[euvw]|G[1-4RLUDHVC]|bx|k\w+)$/;

export function isData(code: string): boolean {
  return DATA_CODES.test(code);
}

export function termcapView(compiled: readonly Capability[]): Capability[] {
  const flags = new Set<string>();
  const numbers = new Map<string, number>();
  const strings = new Map<string, string>();
  // A standard capability comes first, and wins over an extended one of the same name.
  for (const field of compiled) {
    if (field.type === "flag") flags.add(field.code);
    else if (field.type === "number") numbers.set(field.code, numbers.get(field.code) ?? field.value);
    else if (!strings.has(field.code)) strings.set(field.code, field.decode());
  }
  deriveTermcapOnly(flags, numbers, strings);

  // In termcap, a program sends `ic` as well as entering insert mode. In terminfo it does one or the other.
  if (strings.get("im") && strings.get("ei")) strings.delete("ic");

  const view: Capability[] = [];
  flags.forEach((code) => view.push({ type: "flag", code }));
  numbers.forEach((value, code) => view.push({ type: "number", code, value }));
  strings.forEach((value, code) => view.push({ type: "string", code, decode: () => recast(code, value, strings) }));
  return view;
}

function recast(code: string, value: string, strings: ReadonlyMap<string, string>): string {
  if (isData(code)) return value;
  return toTermcapSyntax(code === "me" ? resetWithinCharacterSet(value, strings) : value);
}

/** The same results as ncurses' `tgetent`. */
function deriveTermcapOnly(flags: Set<string>, numbers: Map<string, number>, strings: Map<string, string>): void {
  const setFlag = (code: string, on: boolean): unknown => (on ? flags.add(code) : flags.delete(code));
  const move = (from: string, to: string): void => {
    const value = strings.get(from);
    if (value === undefined || strings.has(to)) return;
    strings.set(to, value);
    strings.delete(from);
  };

  const left = strings.get("le");
  if (left !== undefined) {
    setFlag("bs", left === "\b");
    if (left !== "\b") strings.set("bc", left);
  }
  setFlag("NL", strings.get("nw") === "\n");
  move("i3", "i2");
  if (!strings.has("r1") && !strings.has("r3")) move("r2", "rs");
  const cookie = numbers.get("sg");
  if (cookie !== undefined && strings.has("us") && !numbers.has("ug")) numbers.set("ug", cookie);
}
