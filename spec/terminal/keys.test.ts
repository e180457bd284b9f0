import fc from "fast-check";
import { fromText } from "../support/terminal";

test.each([
  ["ku=\\EOA:", ["\x1b[A", "\x1bOD", "\x1b[1~", "\x1b[8~", "\b", "\x7f"], "kcuu1 kcub1 khome kend kbs kbs"],
  ["ku=\\E[A:@0=\\E[1~:kD=^?:", ["\x1bOA", "\x1b[1~", "\x7f"], "kcuu1 kfnd kdch1"],
  ["ku=\\200H:k1=\\E\\200\\200:", ["\0H", "\x80H", "\x1b\0\0"], "kcuu1 kcuu1 kf1"],
  ["ku=\\200H:k1=\\0H:", ["\0H", "\x80H"], "kf1 kcuu1"],
  ["ku=\\EOA:k1=\\EOP:", ["\x1bOP", "\x1b[[A", "\x1b[[B", "\x1b[[E", "\x1b[[F"], "kf1 kf1 kf2 kf5 -"],
  ["ku=\\E[A:FW=\\E[[:", ["\x1b[[", "\x1b[[A"], "kf42 -"],
  ["k1=^A@\\r:k2=\\200\\r\\r:@8=\\r:", ["\x01@\r", "\x01@\n", "\0\n\n", "\r", "\n"], "kf1 kf1 kf2 kent -"],
  ["k1=^A\\r:k2=^A\\n:", ["\x01\r", "\x01\n"], "kf1 kf2"],
  ["ku=\\EA:", ["\x1bA", "\x1b[A", "\b"], "kcuu1 - -"],
])("with %s, %j are %s", (fields, typed, want) => {
  const { keys } = fromText(fields);
  expect(typed.map((sends) => keys.get(sends) ?? "-").join(" ")).toBe(want);
});

const { splitKeys } = fromText("ku=\\EOA:k1=\\E[[A:k2=^AB:k3=^ABC:");

test.each([
  [["\x1bOA", "\x1b[A", "a", "\x1b[[A"]],
  [["\x01BC", "\x01B", "\x01"]],
  [["\x1b[99;5u", "\x1bO2P", "\x1b]11;rgb:0/0/0\x07", "😀", "é"]],
  [["\x1b[23$", "q", "\x1b[3$", "\x1b[3$", " ", "\x1b[?2026;2$y", "\x1b[4;2$y", "\x1b[123$q"]],
  [["\x1b", "x", "\x1b", "[", "1"]],
  [[]],
])("splitKeys gives %j", (keys) => {
  expect([splitKeys(keys.join("")), splitKeys(Buffer.from(keys.join("")))]).toEqual([keys, keys]);
});

test("a key that holds \\200 is one key when it comes with a NUL", () => {
  const t = fromText("ku=\\200H:kd=\\200P:");
  const keys = ["\0H", "\0P", "\0", "x", "\x80H"];
  expect([t.splitKeys(keys.join("")), t.splitKeys(Buffer.from(keys.join(""), "latin1"))]).toEqual([keys, keys]);
});

test("splitKeys loses nothing", () => {
  const typed = fc.array(fc.constantFrom(..."\x1b\x1b[O]A1;~\x01B\x07\ud800😀")).map((all) => all.join(""));
  const isWhole = fc.property(typed, (text) => splitKeys(text).join("") === text);
  expect(fc.check(isWhole, { seed: 1979, numRuns: 500 }).counterexample).toBeNull();
});

const bytes = (text) => Buffer.from(text, "latin1");

test.each([
  ["Km=\\E[<:", ["\x1b[<0;10;5M", "\x1b[<0;10;5m", "a", "\x1b[<35;-2;700M", "\x9b<1;2;3M"]],
  ["Km=\\E[<:", ["\x1b[M !!", "!"]],
  ["Km=\\E[M:", ["\x1b[M#O[", "A", "\x1b[M \xc3\xa9", "\x1b[M \0\xff", "\x1b[<0;1;1M", "\x1b[32;1;1M"]],
  ["Km=\\E[M:", ["\x1b[M", " ", "!"]],
  ["Km=\\E[M:", ["\x1b[M", "\x1b[201~", "\x1b[M", "a", "b", "\x1b[A"]],
  ["am:", ["\x1b[M !!", "\x9bM !!"]],
  ["Km=\\E[M:k1=\\E[M:", ["\x1b[M", "a", "b", "c"]],
  ["k1=\\E[M:Km=\\E[>M:", ["\x1b[M", "a", "\x1b[>M !!"]],
])("with %s, mouse reports are whole: %j", (fields, items) => {
  const t = fromText(fields);
  expect([t.splitKeys(items.join("")), t.splitKeys(bytes(items.join("")))]).toEqual([items, items]);
});

test("in mode 1005, a report's cells are UTF-8", () => {
  const t = fromText("Km=\\E[M:XM=\\E[?1005;1000h:");
  expect(t.splitKeys(Buffer.from("\x1b[M éèa"))).toEqual(["\x1b[M éè", "a"]);
});

test.each([
  ["a\xc3\xa9\xe2", ["a", "é", "\xe2"]],
  ["\x82\xac\xc3\xa9", ["\x82", "\xac", "é"]],
  ["\xf0\x9f\xf0\x9f\x98\x80\xff\x1bOA", ["\xf0", "\x9f", "😀", "\xff", "\x1bOA"]],
  ["\xed\xa0\x80\xc0\x80\xe2\x82\xac", ["\xed", "\xa0", "\x80", "\xc0", "\x80", "€"]],
])("in %j, a stray byte spoils no character beside it", (typed, want) => {
  expect(splitKeys(bytes(typed))).toEqual(want);
});
