import termcap, { tgoto, tparm } from "../../../lib/index";
import { failure } from "../../support/helpers";

test.each([
  ["%d;%d", 5, 12, "12;5"],
  ["%r%2,%3", 5, 12, "05,012"],
  ["%2,%3", 1234, 123, "123,1234"],
  ["%i%02;%03d", 6, 4, "05;007d"],
  ["%i%d;%d", 0, 0, "1;1"],
  ["%d%i;%d", 5, 12, "12;6"],
  ["%.%.", 65, 66, "BA"],
  ["%+ %+A", 1, 2, '"B'],
  ["%+\xff", 0, 66, "A"],
  ["%>\x05\x10%d,%>\x05\x10%d", 5, 6, "22,5"],
  ["%n%d,%d", 1, 0x60, "0,97"],
  ["%Bx%d,%d", 42, 42, "x66,42"],
  ["%D%d,%D%d", 3, 22, "10,-3"],
  ["100%%%d", 0, 7, "100%7"],
  ["%%p1%d", 0, 7, "%p17"],
  ["%d,%d,%d", 5, 12, "12,5,12"],
  ["%d", -1, 7, "7"],
  ["3.5*x", 1, 2, "3.5*x"],
  ["", 1, 2, ""],
  ["%p2%d,%p1%d", 5, 12, "5,12"],
  ...[null, "%", "%+", "%>x", "%z", "%c", "%s", "%0", "%04", "%{1}%d", "%p1%z", "%p1%1025d", "%p1%{1"].map((cm) => [
    cm,
    5,
    12,
    "OOPS",
  ]),
])("tgoto(%j, %i, %i) is %j", (cm, col, line, want) => {
  expect([tgoto(cm, col, line), tgoto(cm, col, line)]).toEqual([want, want]);
});

test.each([
  ["%d;%d;%d", [1, 2, 3], "1;2;3"],
  ["%i%r%d;%d;%d", [1, 2, 3], "3;2;3"],
  ["%d%d%r%d%d", [1, 2, 3, 4], "1243"],
  ["%d;%d", [1], "1;0"],
  ["%i%d;%s.%s%s", [3, "hi", 7], "4;hi.7"],
  ["%.%.%.", [0, 10, 256], "\x80\n\x80"],
  ["%p9%d%p1%d", [1, 2, 3, 4, 5, 6, 7, 8, 9], "91"],
  ["%i%i%p1%d%p2%d%p3%d", [1, 1, 1], "221"],
  ["%p1%c%p2%c", [0, 8], "\x80\b"],
  ["%'a'%p1%+%c%'%'%c", [1], "b%"],
  ["%p1%Pa%ga%ga%*%d%gb%d", [3], "90"],
  ...Object.entries({
    "+": 9,
    "-": 5,
    "*": 14,
    "/": 3,
    m: 1,
    "&": 2,
    "|": 7,
    "^": 5,
    "=": 0,
    "<": 0,
    ">": 1,
    A: 1,
    O: 1,
  }).map(([operator, result]) => [`%p1%p2%${operator}%d`, [7, 2], String(result)]),
  ["%p1%!%d%p1%~%d", [0], "1-1"],
  ["%p1%{2}%/%d,%p1%{2}%m%d", [-7], "-3,-1"],
  ["%p1%{0}%/%d%p1%{0}%m%d", [7], "00"],
  ["%p1%{1}%+%d", [2 ** 31 - 1], "-2147483648"],
  ["%p1%p1%*%d", [0x7fffffff], "1"],
  ["%p1%x %p1%d", [0xffffffff], "ffffffff -1"],
  ["%p1%d%d%s%+%d", [1], "100"],
  ["%p1%d%;x", [1], "1x"],
  ["%p1%ta%eb%;c", [0], "bc"],
  ["%?%p1%tunclosed", [0], ""],
  ...[
    [1, 1, "a."],
    [1, 0, "b."],
    [0, 1, "c."],
    [0, 0, "d."],
  ].map(([x, y, want]) => ["%?%p1%t%?%p2%ta%eb%;%e%p2%tc%ed%;.", [x, y], want]),
  ["%p1%3d|%p1%:-3d|%p1%03d|%p1%.2d|%p1%:+d|%p1% d", [5], "  5|5  |005|05|+5| 5"],
  ["%p1%04d|%p1%5.3d|%p2%.0d", [-5, 0], "-005| -005|"],
  ["%p1%x|%p1%#X|%p1%#o|%p1%#06x|%p2%#x", [171, 0], "ab|0XAB|0253|0x00ab|0"],
  ["%p1%s|%p1%l%d|%p1%:-5.2s|%p1%5s|%p2%s|%p3%s", ["abc", 7], "abc|3|ab   |  abc|7|"],
  ["%p1%s", ["%d$(x)"], "%d$(x)"],
  ["%p1%1024d", [1], `${" ".repeat(1023)}1`],
])("tparm(%j, ...%j) is %j", (format, parameters, want) => {
  expect([tparm(format, ...parameters), tparm(format, ...parameters)]).toEqual([want, want]);
});

test.each([
  ["%z", 1, "BAD_FORMAT", "%z"],
  ["%+", 1, "BAD_FORMAT", "cut short"],
  ["%p1%'a", 1, "BAD_FORMAT", "cut short"],
  ["%p1%.1025d", 1, "BAD_FORMAT", "1024"],
  ["%p1%d", "text", "BAD_PARAMETER", "text"],
  ["%d", "text", "BAD_PARAMETER", "text"],
])("tparm(%j, %j) throws %s", (format, parameter, code, words) => {
  expect(failure(() => tparm(format, parameter))).toBe(code);
  expect(() => tparm(format, parameter)).toThrow(words);
});

test("a result has a limit too", () => {
  expect(() => tparm("%p1%1024d".repeat(20_000), 1)).toThrow("16 MiB");
});

test("a result follows BC and UP, and never reaches tparm", () => {
  const results = [{}, { BC: "<" }, { UP: "^" }, { BC: null, UP: null }].map((globals) => {
    Object.assign(termcap, globals);
    return tgoto("%.%.", 4, 10);
  });
  expect(results).toEqual(["\n\x05\b", "\n\x05<", "\x0b\x05^<", "\n\x05\b"]);
  expect(tparm("%.%.", 10, 4)).toBe("\n\x04");
});

test("what only tparm can expand stays OOPS for tgoto", () => {
  expect([tparm("%{7}%d", 0), tgoto("%{7}%d", 0, 0)]).toEqual(["7", "OOPS"]);
});
