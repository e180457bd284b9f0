import { builtIn } from "../../../lib/tgetent/built-in";
import { faultsInBp, textInBp } from "../../support/bp";
import { outputOf, ROOT, useSamples } from "../../support/helpers";
import { onRealScreen } from "../../support/terminal";

test.each([
  ["the basics go before other codes", "zz=12345:cl=12345:", "cl=12345:"],
  ["a longer name goes last", "abc=123:zz=1234:", "zz=1234:"],
  ["the flash is one of them", "zz=12345:vb=12345:", "vb=12345:"],
  ["the entry's order stays", "ce=1:zz=123456789:cm=2:co#3:", "ce=1:cm=2:co#3:"],
  ["a mode needs room for its end", "so=1:se=123456789012:zz=1:", "zz=1:"],
  ["so does a rare one", "ts=1:fs=123456789012:zz=1:", "zz=1:"],
  ["modes may share an end", "md=1:mr=2:mb=3:me=4:", "md=1:mr=2:me=4:"],
  ["Co needs room for its strings", "Co#8:AF=1:AB=123456789012:zz=1:", "zz=1:"],
  ["or for the older ones", "Co#8:Sf=123456789012:", ""],
  ["or for the one that selects a pair", "Co#8:sp=123456789012:", ""],
  ["hs needs room for ts", "hs:ts=123456789012:fs=1:zz=1:", "zz=1:"],
  ["and for ds", "hs:ts=1:fs=2:ds=123456789012:zz=1:", "zz=1:"],
  ["hs comes with its strings, before other codes", "zz=1:hs:ts=1:fs=2:", "hs:ts=1:fs=2:"],
  ["an hs that never had strings stays", "hs:zz=1234567890123:", "hs:"],
  ["cc needs room for Ic", "cc:Ic=123456789012:zz=1:", "zz=1:"],
  ["or for Ip", "cc:Ip=123456789012:zz=1:", "zz=1:"],
  ["cc comes at its string's turn", "cc:Ic=1:zz=123456789:", "cc:Ic=1:"],
  ["a cc that never had one stays", "cc:zz=1234567890123:", "cc:"],
  ["so needs room for the cells that it takes up", "so=1234:se=2:sg#1:", "se=2:"],
  ["so does us", "us=1234:ue=2:ug#1:", "ue=2:"],
  ["im needs room for ic", "im=1:ei=2:ic=123456:", "ei=2:"],
  ["and for ip", "im=1:ei=2:ip=123456:", "ei=2:"],
  ["dc needs room for its mode", "dc=1:dm=123456789:", ""],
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

test("xterm-256color has its flash and the keypad's Enter in 1,024 bytes", () => {
  useSamples();
  const text = textInBp("xterm-256color", 1024);
  expect([text.includes(":vb="), text.includes(":@8=")]).toEqual([true, true]);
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
