// What termcap.c imports: the six calls, with pointers in place of strings.
import termcap from "termcap-ts";
import { bytesAt, callPointer, stringAt } from "./program";

const BP_SIZE = 1024;

/** Stands in for `bp`. After a failure termcap-ts keeps reading its buffer, and a view of C's memory may not last. */
const entry = new Uint8Array(BP_SIZE);
let failedBp = 0;
let result = "";

/** A program may write an entry of its own into `bp` when `tgetent` has failed, so each look-up fetches that. */
function beginLookUp(id: number): string {
  if (failedBp) entry.set(bytesAt(failedBp, BP_SIZE));
  return stringAt(id) ?? "";
}

/** Keeps `text` for `copy_result`, and gives its size. A C string cannot hold a NUL, so \200 stands for one. */
function offer(text: string | null): number {
  result = text === null ? "" : `${text.replaceAll("\0", "\x80")}\0`;
  return result.length;
}

export const termcapImports = {
  tgetent(bp: number, name: number): number {
    const status = termcap.tgetent(entry, stringAt(name));
    if (bp) bytesAt(bp, BP_SIZE).set(entry.subarray(0, entry.indexOf(0) + 1));
    failedBp = status === 1 ? 0 : bp;
    return status;
  },
  tgetnum: (id: number): number => termcap.tgetnum(beginLookUp(id)),
  tgetflag: (id: number): number => termcap.tgetflag(beginLookUp(id)),
  tgetstr: (id: number): number => offer(termcap.tgetstr(beginLookUp(id))),
  tgoto(cm: number, destcol: number, destline: number, bc: number, up: number): number {
    termcap.BC = stringAt(bc);
    termcap.UP = stringAt(up);
    return offer(termcap.tgoto(stringAt(cm), destcol, destline));
  },
  tputs(cp: number, affcnt: number, outc: number, pc: number, speed: number): number {
    termcap.PC = pc & 0xff;
    termcap.ospeed = speed;
    return termcap.tputs(stringAt(cp), affcnt, (byte) => callPointer(outc, byte));
  },
  copy_result: (to: number): void => bytesAt(to, result.length).set(Buffer.from(result, "latin1")),
};
