import fc from "fast-check";
import { fromText } from "../support/terminal";

test.each([
  ["ku=\\EOA:", ["\x1b[A", "\x1bOD", "\x1b[1~", "\x1b[8~", "\b", "\x7f"], "kcuu1 kcub1 khome kend kbs kbs"],
  ["ku=\\E[A:@0=\\E[1~:kD=^?:", ["\x1bOA", "\x1b[1~", "\x7f"], "kcuu1 kfnd kdch1"],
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
  [["\x1b", "x", "\x1b", "[", "1"]],
  [[]],
])("splitKeys gives %j", (keys) => {
  expect([splitKeys(keys.join("")), splitKeys(Buffer.from(keys.join("")))]).toEqual([keys, keys]);
});

test("splitKeys loses nothing", () => {
  const typed = fc.array(fc.constantFrom(..."\x1b\x1b[O]A1;~\x01B\x07\ud800😀")).map((all) => all.join(""));
  const isWhole = fc.property(typed, (text) => splitKeys(text).join("") === text);
  expect(fc.check(isWhole, { seed: 1979, numRuns: 500 }).counterexample).toBeNull();
});
