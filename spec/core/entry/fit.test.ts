import { builtIn } from "../../../lib/tgetent/built-in";
import { faultsInBp, textInBp } from "../../support/bp";
import { outputOf, ROOT, useSamples } from "../../support/helpers";
import { onRealScreen } from "../../support/terminal";

test.each([
  ["the basics go before other codes", "zz=12345:cl=12345:", "cl=12345:"],
  ["a longer name goes last", "abc=123:zz=1234:", "zz=1234:"],
  ["the entry's order stays", "ce=1:zz=123456789:cm=2:co#3:", "ce=1:cm=2:co#3:"],
  ["a mode needs room for its end", "so=1:se=123456789012:zz=1:", "zz=1:"],
  ["so does a rare one", "ts=1:fs=123456789012:zz=1:", "zz=1:"],
  ["modes may share an end", "md=1:mr=2:mb=3:me=4:", "md=1:mr=2:me=4:"],
  ["Co needs room for its strings", "Co#8:AF=1:AB=123456789012:zz=1:", "zz=1:"],
  ["or for the older ones", "Co#8:Sf=123456789012:", ""],
  ["a code with two types is one", "ma#1:ma=123456789:zz=1:", "zz=1:"],
])("%s", (_, fields, want) => {
  Object.assign(process.env, { TERM: "t", TERMCAP: `t:${fields}` });
  expect(textInBp("t", 18)).toBe(`t:${want}`);
});

test.each([16, 64, 200, 512, 1024, 2048, 8192])("each built-in entry is usable in %i bytes", (size) => {
  useSamples();
  const names = [...builtIn.names()].filter((name) => !name.includes(" "));
  expect(names.flatMap((name) => faultsInBp(name, size))).toEqual([]);
});

test("a child that has only foot's bp draws what its parent draws, in colour", async () => {
  const draw = `const { tgetent, tgetnum, tgetstr, tgoto, tputs, tparm, putchar } = require("${ROOT}");
    tgetent(null);
    const put = (text) => tputs(text, 1, putchar);
    put("x" + tgetstr("ti") + tgetstr("cl") + tgoto(tgetstr("cm"), 3, 2) + tparm(tgetstr("AF"), tgetnum("Co") - 48));
    put(tgetstr("so") + "A" + tgetstr("me") + tgetstr("op") + "B" + tgetstr("up") + tgetstr("ce") + "C");`;
  useSamples();
  const TERMCAP = textInBp("foot", 1024);
  const drawn = (env) => outputOf(process.execPath, ["-e", draw], { env: { TERM: "foot", ...env } });
  const child = drawn({ TERMCAP, TERMPATH: "/nowhere" });
  expect(child).toBe(drawn({ TERMPATH: process.env.TERMPATH }));
  const look = (screen) => [screen.getLine(2).getCell(3).getChars(), screen.getLine(2).getCell(3).getFgColor()];
  expect(await onRealScreen(child, { cols: 10, rows: 4 }, look)).toEqual(["A", 208]);
});
