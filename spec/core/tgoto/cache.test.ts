import fc from "fast-check";
import { tgoto, tparm } from "../../../lib/core/index";
import { cachedMotion } from "../../../lib/core/tgoto/cache";
import { expandMotion } from "../../../lib/core/tgoto/tgoto";
import { parseFormat } from "../../../lib/core/tgoto/tparm";

test.each([
  ["[%i%d;%dH", [0, 1]],
  ["%r%B%.%>ab%+ ", [1, 0]],
  ["[38;2;%p1%d;%p2%d;%p3%dm", [0, 1, 2]],
  ["%?%p1%{8}%<%t3%p1%d%e9%p1%d%;m", [0]],
  ["%?%p2%tx%;%?%p1%ty%ez%;", [1, 0]],
  ["%p1%p2%+%d", []],
  ["%?%p1%t%p2%d%;", []],
  ["%?%p1%t%i%;%p2%d", []],
  ["%?%p1%t%{1}%e%{2}%;%p2%d%d", []],
  ["%p1%Pa%p2%d%ga%d", []],
  ["%p1%gA%+%d", []],
])("the pieces of %j depend on the parameters %j", (format, want) => {
  expect(
    parseFormat(format)
      .pieces()
      .map(({ parameter }) => parameter),
  ).toEqual(want);
});

const codes = (list) => list.split(" ").map((code) => `%${code}`);

test.each([
  ["termcap", codes("d 2 . +A >\x01\x02 r i n B D % s")],
  ["terminfo", codes("p1 p2 p3 p1%d p2%d p3%c d c ? t e ; i + = ! {1} Pa ga p1%t p2%t")],
])("in %s syntax, remembered pieces give what a fresh run gives", (_, pieces) => {
  const format = fc.array(fc.constantFrom("x", ...pieces), { maxLength: 9 }).map((all) => all.join(""));
  const calls = fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)), { minLength: 12, maxLength: 12 });
  const agrees = fc.property(format, calls, (text, all) => {
    const source = pieces.includes("%p1") ? `%p1%d${text}` : text;
    return all.every((values) => tparm(source, ...values) === parseFormat(source).run(values).text);
  });
  fc.assert(agrees, { seed: 1979, numRuns: 2000 });
});

test("results stay right while the cache overflows", () => {
  const wrong = [];
  for (let i = 0; i < 5000; i++) {
    if (tgoto(`x${i % 900};%d;%d`, i % 1100, i % 7) !== `x${i % 900};${i % 7};${i % 1100}`) wrong.push(i);
  }
  expect(wrong).toEqual([]);
});

test("a format is forgotten once enough others have come", () => {
  const expand = jest.fn(expandMotion);
  const motion = cachedMotion(expand);
  const isExpanded = (format) => (expand.mockClear(), motion(format, 1, 2, {}), expand.mock.calls.length > 0);
  expect([isExpanded("old %d;%d"), isExpanded("old %d;%d")]).toEqual([true, false]);
  for (let i = 0; i < 2000; i++) isExpanded(`new ${i} %d;%d`);
  expect(isExpanded("old %d;%d")).toBe(true);
});
