import { parseTermcap } from "../../../lib/core/index";
import { tgetnum } from "../../../lib/index";
import { failure, load } from "../../support/helpers";

const chain = (levels) => [...Array(levels).keys()].map((i) => `e${i}:tc=e${i + 1}:\n`).join("") + `e${levels}:am:\n`;

test("32 levels of tc= are allowed, and 33 are not, by any path", () => {
  expect(parseTermcap(chain(32)).flag("am")).toBe(true);
  expect(failure(() => parseTermcap(chain(33)))).toBe("TC_TOO_DEEP");
  expect(failure(() => parseTermcap(`t:tc=e20:tc=e0:\n${chain(32)}`))).toBe("TC_TOO_DEEP");
});

test("chains that fork and rejoin are read once", () => {
  const level = (i) =>
    ["a", "b", "c"].map((name) => `${name}${i}:${name}${i}#${i}:tc=a${i + 1}:tc=b${i + 1}:tc=c${i + 1}:\n`);
  const text = [...Array(31).keys()].flatMap(level).join("");
  expect(parseTermcap(`${text}a31|b31|c31:am:`).number("c30")).toBe(30);
});

test("an entry with thousands of parents finds the first of each name", () => {
  const numbers = [...Array(3000).keys()];
  const parents = (value) => numbers.map((i) => `p${i}:n${i}#${i + value}:\n`).join("");
  const entry = parseTermcap(`t:${numbers.map((i) => `tc=p${i}:`).join("")}\n${parents(0)}${parents(1)}`);
  expect(numbers.map((i) => entry.number(`n${i}`))).toEqual(numbers);
});

describe("a tc= to a name that the entry has too", () => {
  const BASE = "base|vt52:co#99:\n";
  const VARIANT = "variant|vt52:am:tc=vt52:\n";

  test("finds an earlier entry of that name", () => {
    expect(parseTermcap(BASE + VARIANT, "variant").toTermcap()).toBe("variant|vt52:am:co#99:");
    expect([load(BASE + VARIANT, "variant"), tgetnum("co")]).toEqual([1, 99]);
  });

  test("goes on to later sources if it would find the entry itself", () => {
    expect([load(VARIANT + BASE, "variant"), tgetnum("co")]).toEqual([1, 80]);
    expect(failure(() => parseTermcap(VARIANT + BASE))).toBe("TC_LOOP");
  });

  test("does not deny, in the loop's message, that the same file has a later entry of that name", () => {
    expect(() => parseTermcap(VARIANT + BASE)).toThrow("it finds its own entry first, and no later database has");
  });

  test("may do both in one chain", () => {
    expect(load(`base|vt52:li#9:tc=vt52:\n${VARIANT}`, "variant")).toBe(1);
    expect([tgetnum("li"), tgetnum("co")]).toEqual([9, 80]);
  });
});
