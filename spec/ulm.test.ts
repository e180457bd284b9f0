import { SetupTerm, Tparm, Tparm1, Tputs, TputsDelay } from "../lib/ulm";
import { failure, load } from "./support/helpers";

test("SetupTerm fills every field, over whatever was there", () => {
  load("t:am:bs:co#80:ug#1:bc=x:ed=y:dl=z:k;=k:rs=r:\nu:hc:\nbad:tc=none:");
  process.env.TERM = "t";
  const term = {};
  expect(SetupTerm("", term)).toBe(true);
  expect(term).toMatchObject({
    AutoRightMargin: true,
    Columns: 80,
    ExitDeleteMode: "y",
    DeleteLine: "z",
    KeyF10: "k",
  });
  expect(term).toMatchObject({ Tbs: true, Tug: 1, Tbc: "x", Trs: "r", ClrEos: "", ParmDeleteLine: "", Lines: -1 });
  expect([SetupTerm("none", term), SetupTerm("bad", term), term.Columns]).toEqual([false, false, 80]);
  expect([SetupTerm("u", term), term.Columns, term.Tbs, term.HardCopy]).toEqual([true, -1, false, true]);
});

test("local codes get fields, which hide no standard one and go with their terminal", () => {
  load("t:KM=keys:Zz#3:yy:ab=local:ta=tab:co#80:Smulx=long:\nu:am:");
  const term = { Tag: "the caller's own" };
  SetupTerm("t", term);
  expect([term.TKM, term.TZz, term.Tyy, term.Tab, term.Tco, term.TSmulx]).toEqual([
    "keys",
    3,
    true,
    "tab",
    undefined,
    undefined,
  ]);
  SetupTerm("u", term);
  expect([term.TKM, term.Tag]).toEqual([undefined, "the caller's own"]);
});

test("Tparm keeps the delay, and needs every parameter", () => {
  expect([Tparm("5%r%d;%d", 1, 2), Tparm1("%p1%s$<5>", "a"), Tparm("x")]).toEqual(["52;1", "a$<5>", "x"]);
  const calls = [() => Tparm1("%d%d", 1), () => Tparm("%p3%d", 1, 2), () => Tparm1("%d"), () => Tparm("%z", 1)];
  expect(calls.map(failure)).toEqual(["BAD_PARAMETER", "BAD_PARAMETER", "BAD_PARAMETER", "BAD_FORMAT"]);
});

test("TputsDelay tells of each delay where it falls", () => {
  const seen = [];
  TputsDelay(
    "1.5*a$<2>\xff",
    3,
    (char) => seen.push(char),
    (tenths) => seen.push(tenths),
  );
  expect(seen).toEqual(["a", 20, "\xff", 45]);
});

test("Tputs blocks for each delay, and refuses more than 60 s", () => {
  const seen = [];
  const wait = jest.spyOn(Atomics, "wait").mockImplementation((...args) => seen.push(args[3]));
  Tputs("2.5*a$<30>b", 2, (char) => seen.push(char));
  expect(failure(() => Tputs("60001c", 1, (char) => seen.push(char)))).toBe("DELAY_TOO_LONG");
  wait.mockRestore();
  expect(seen).toEqual(["a", 30, "b", 5]);
});
