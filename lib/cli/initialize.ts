// termcap put init, and put reset: the steps that terminfo(5) gives for setting a terminal up.
import type { CapabilitySet } from "../core/entry/capability-set";
import { stringNamed } from "../core/entry/names";
import { shown } from "../inspect/display";
import { platform } from "../host/node";
import { releaseTerminal } from "../host/stdout";
import { isTerminal, stty } from "../host/stty";
import { readFile } from "./invocation";
import { print, printBytes } from "./output";
import { sendNamed } from "./send";

/** Terminals start with a tab stop every 8 columns, so an entry with that tab width needs no stops set. */
const USUAL_TAB_WIDTH = 8;
/** Limits the width, since blanks are printed to reach the margins and tab stops. No real terminal is wider. */
const WIDEST = 10_000;

export function initialize(capabilities: CapabilitySet, isReset: boolean, width: number): void {
  const has = (id: string): boolean => stringNamed(capabilities, id) !== undefined;
  const put = (id: string, ...parameters: number[]): boolean => sendNamed(capabilities, id, ...parameters);
  /** Chooses which capability to send: the reset one if this is a reset and the entry has it, else the init one. */
  const part = (reset: string, init: string): string => (isReset && has(reset) ? reset : init);
  const toMargin = (): unknown => put("cr") || printBytes("\r");
  const last = Math.min(width, WIDEST) - 1;

  const terminal = [2, 1, 0].find(isTerminal);
  if (isReset && terminal !== undefined) makeSane(terminal);
  const program = stringNamed(capabilities, "iprog")?.decode();
  if (program) print([`termcap: the entry asks for ${shown(program)} to be run, and nothing from an entry is run`], 2);

  put(part("rs1", "is1"));
  put(part("rs2", "is2"));

  if (has("mgc")) {
    put("mgc");
  } else if (has("smglr")) {
    put("smglr", 0, last);
  } else if (has("smglp") && has("smgrp")) {
    put("smglp", 0);
    put("smgrp", last);
  } else if (has("smgl") && has("smgr")) {
    toMargin();
    put("smgl");
    if (!put("cuf", last)) printBytes(" ".repeat(last));
    put("smgr");
    toMargin();
  }

  const tabWidth = capabilities.number("it") ?? USUAL_TAB_WIDTH;
  if (tabWidth !== USUAL_TAB_WIDTH && tabWidth > 1 && has("hts") && has("tbc")) {
    toMargin();
    put("tbc");
    for (let column = tabWidth; column <= last; column += tabWidth) {
      printBytes(" ".repeat(tabWidth));
      put("hts");
    }
    toMargin();
  }

  const file = stringNamed(capabilities, part("rf", "if"))?.decode();
  if (file) printBytes(readFile(file));
  put(part("rs3", "is3"));
}

function makeSane(fd: number): void {
  if (platform() === "win32") return;
  // Older versions of uutils' stty do not know `sane`, so fall back on naming the main modes.
  const isDone = stty(fd, "sane") ?? stty(fd, "icanon", "echo", "isig", "icrnl", "opost", "onlcr");
  if (isDone === undefined) print(["termcap: stty could not reset the terminal's modes"], 2);
  else process.on("exit", () => releaseTerminal(isTerminal));
}
