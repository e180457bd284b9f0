// Each form of call that the three manuals show, as its user would write it here. It is compiled, and never run.
import termcap, { tgetent, tgetflag, tgetnum, tgetstr, tgoto, tputs } from "termcap-ts";
import { TermCap } from "termcap-ts/term-cap";
import { SetupTerm, type Term, Tparm, Tparm1, Tputs, TputsDelay } from "termcap-ts/ulm";

export function dgux(name: string | undefined, outc: (byte: number) => number): number[] {
  const area = { buffer: new Uint8Array(1024), offset: 0 };
  const found = tgetent(new Uint8Array(1024), name);
  termcap.PC = tgetstr("pc", area)?.charCodeAt(0) ?? 0;
  termcap.BC = tgetstr("bc", area);
  termcap.UP = tgetstr("up", area);
  termcap.ospeed = 13;
  tputs(tgoto(tgetstr("cm", area), 1, 2), 1, outc);
  tputs(tgetstr("cl", area), tgetnum("li"), outc);
  return [found, tgetflag("am")];
}

export function perl(ospeed: number, fh: { write(bytes: Uint8Array): boolean } | undefined): (string | undefined)[] {
  const t = TermCap.Tgetent({ TERM: undefined, OSPEED: ospeed });
  t.Trequire("ce", "ku", "kd");
  t._ce = t._cd;
  t.PADDING = 2;
  return [
    t.Tgoto("cm", 1, 2, fh),
    t.Tgoto("DO", undefined, 5),
    t.Tputs("dl", 1, fh),
    t.Tputs("dl"),
    t.Tpad("5*x", 3, fh),
    t.Tpad(t._ce, 1),
    t.Tpad(t["_k;"], 1),
    t.TERMCAP,
    TermCap.Tgetent().TERM,
  ];
}

export function ulm(outc: (char: string) => void, delay: (tenths: number) => void): unknown[] {
  const term = {};
  if (!SetupTerm("", term)) return [];
  Tputs(Tparm(term.ClearScreen), term.Lines, outc);
  Tputs(Tparm(term.CursorAddress, 1, 2), 1, outc);
  TputsDelay(Tparm1(term.ColumnAddress, 5), 1, outc, delay);
  const typed: [boolean, number, string] = [term.Tbs, term.Tug, term.Tbc];
  return [...typed, term.AutoRightMargin, term.TKM];
}

export const field = (term: Term, key: keyof Term): string | number | boolean => term[key];

export function localCodes(term: Term): unknown[] {
  // @ts-expect-error a misspelling does not compile, even if it starts with T
  void term.ToStatusLne;
  // @ts-expect-error nor does a code with a letter too many
  void term.Tbss;
  return [term.TKM, term.TZz, term.Tyy, term["Tk;"], term.TKM === undefined];
}
