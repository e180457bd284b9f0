// The C interface as an ES module. It re-exports the CommonJS module, so `import` and `require` share one state.
import termcap from "./index.js";

export default termcap;

export const tgetent = termcap.tgetent;
export const tgetnum = termcap.tgetnum;
export const tgetflag = termcap.tgetflag;
export const tgetstr = termcap.tgetstr;
export const tgoto = termcap.tgoto;
export const tputs = termcap.tputs;
export const tparm = termcap.tparm;
export const findTerminal = termcap.findTerminal;
export const putchar = termcap.putchar;
export const flush = termcap.flush;
export const ttySpeed = termcap.ttySpeed;
export const Entry = termcap.Entry;
export const TermcapError = termcap.TermcapError;
export const { B0, B50, B75, B110, B134, B150, B200, B300, B600, B1200, B1800, B2400, B4800, B9600 } = termcap;
export const { B19200, B38400, B57600, B115200, B230400, B460800, B500000, B576000, B921600 } = termcap;
export const { B1000000, B1152000, B1500000, B2000000, B2500000, B3000000, B3500000, B4000000 } = termcap;

export type AreaRef = termcap.AreaRef;
export type FindOptions = termcap.FindOptions;
export type Entry = termcap.Entry;
export type TermcapError = termcap.TermcapError;
export type TermcapErrorCode = termcap.TermcapErrorCode;

// An ES module's exports can be assigned only from inside it. So the globals are stored here, and the CommonJS object's
// properties become accessors for them. That way a named import always has the current value.
export let PC = termcap.PC;
export let BC = termcap.BC;
export let UP = termcap.UP;
export let ospeed = termcap.ospeed;
export let lastError = termcap.lastError;

Object.defineProperties(termcap, {
  PC: { get: () => PC, set: (value: number) => (PC = value) },
  BC: { get: () => BC, set: (value: string | null) => (BC = value) },
  UP: { get: () => UP, set: (value: string | null) => (UP = value) },
  ospeed: { get: () => ospeed, set: (value: number) => (ospeed = value) },
  lastError: { get: () => lastError, set: (value: TermcapError | null) => (lastError = value) },
});
