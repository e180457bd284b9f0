// The functions that termcap.c imports: the six termcap calls, taking pointers to C strings in place of strings.
import termcap from "termcap-ts";
import { bytesAt, callPointer, stringAt } from "./program";

const BP_SIZE = 1024;

/**
 * The buffer that termcap-ts gets in place of the C program's `bp`. After a failed `tgetent`, later look-ups read this
 * buffer, in case the program writes its own entry. A view of `bp` would become empty when WebAssembly's memory grows.
 */
const entry = new Uint8Array(BP_SIZE);
let failedBp = 0;
let result = "";

/**
 * Returns the capability code that `id` points to. If `tgetent` failed, this first copies the C program's `bp` into
 * `entry`, because the program may have written an entry of its own there.
 */
function beginLookUp(id: number): string {
  if (failedBp) entry.set(bytesAt(failedBp, BP_SIZE));
  return stringAt(id) ?? "";
}

/**
 * Keeps `text` for `copy_result`, and returns its size with the final NUL, or 0 for null. A C string cannot contain a
 * NUL, so each NUL in `text` becomes \200.
 */
function keepResult(text: string | null): number {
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
  tgetstr: (id: number): number => keepResult(termcap.tgetstr(beginLookUp(id))),
  tgoto(cm: number, destcol: number, destline: number, bc: number, up: number): number {
    termcap.BC = stringAt(bc);
    termcap.UP = stringAt(up);
    return keepResult(termcap.tgoto(stringAt(cm), destcol, destline));
  },
  tputs(cp: number, affcnt: number, outc: number, pc: number, speed: number): number {
    termcap.PC = pc & 0xff;
    termcap.ospeed = speed;
    return termcap.tputs(stringAt(cp), affcnt, (byte) => callPointer(outc, byte));
  },
  copy_result: (to: number): void => bytesAt(to, result.length).set(Buffer.from(result, "latin1")),
};
