import { Terminal } from "@xterm/headless";
import { parseTermcap } from "../../lib/core/index";
import { resolve } from "../../lib/core/entry/resolve";
import termcap, { tgetent, tgetnum, tgetstr, tgoto, tparm } from "../../lib/index";
import { builtIn } from "../../lib/tgetent/built-in";
import { sent, useSamples } from "../support/helpers";

const ANSI = `ansi vt100 vt102 vt220 xterm xterm-256color screen screen-256color tmux tmux-256color linux rxvt putty
  ms-terminal alacritty foot xterm-kitty xterm-ghostty wezterm st-256color cygwin mintty screen.xterm-256color xterm-color
  xterm-direct rxvt-unicode-256color putty-256color konsole-256color vte-256color wsvt25`.split(/\s+/);
const OTHERS = "dumb vt52 adm3a tvi925 wy50 hp2621 c100 dm2500 d200".split(" ");

beforeEach(useSamples);

test.each([...ANSI, ...OTHERS])("the built-in %s is the sample file's", (name) => {
  const text = resolve([builtIn], { description: builtIn.find(name), sourceIndex: 0 }).toTermcap();
  expect(text).toBe(termcap.findTerminal(name).toTermcap());
  expect(parseTermcap(text).names).toContain(name);
});

test.each(ANSI)("%s draws in the right cells of a real screen", async (name) => {
  expect(tgetent(null, name)).toBe(1);
  termcap.ospeed = 9600;
  const put = (id) => sent(tgetstr(id));
  const at = (column, line) => sent(tgoto(tgetstr("cm"), column, line));
  const colour = tgetnum("Co") === 256 ? 208 : tgetnum("Co") > 0 ? 2 : -1;
  const output = [
    ["old text", put("cl"), at(10, 5), "plain", put("md"), "B", put("me"), put("us"), "U", put("ue")],
    [put("mr"), "R", put("me"), "."],
    [at(0, 7), "keep-erase", at(4, 7), put("ce"), put("up"), put("nd"), "^", at(78, 23), "Z"],
    colour < 0 ? [] : [at(0, 9), sent(tparm(tgetstr("AF"), colour)), "C", put("op")],
  ];
  const screen = new Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  await new Promise((done) => screen.write(Buffer.from(output.flat().join(""), "latin1"), done));

  const line = (y) => screen.buffer.active.getLine(y);
  const text = (y) => line(y).translateToString(true);
  const style = (x) => ["isBold", "isUnderline", "isInverse"].filter((is) => line(5).getCell(x)[is]());
  expect([0, 5, 6, 7, 23].map(text)).toEqual(["", "          plainBUR.", "     ^", "keep", `${" ".repeat(78)}Z`]);
  expect([14, 15, 16, 17, 18].map(style)).toEqual([[], ["isBold"], ["isUnderline"], ["isInverse"], []]);
  expect(line(9).getCell(0).getFgColor()).toBe(colour);
  screen.dispose();
});

test.each([
  [
    "xterm-kitty",
    { bce: undefined, smglr: undefined, kf15: "\x1b[13;2~", Se: "\x1b[0 q", Smulx: "\x1b[4:%dm", Tc: true },
  ],
  ["foot", { bce: true, smglr: undefined, smglp: undefined, Se: "\x1b[ q", Tc: true }],
])("%s claims only its own", (name, want) => {
  const entry = termcap.findTerminal(name);
  expect(Object.keys(want).map((id) => entry.flag(id) || entry.string(id))).toEqual(Object.values(want));
});
