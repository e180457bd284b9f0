import { openTerminal } from "../../lib/terminal";
import { fromText } from "../support/terminal";

const STEPS = "up=U:do=D:le=L:nd=R:cr=C:";

test.each([
  [`${STEPS}UP=u%d:DO=d%d:LE=l%d:RI=r%d:`, [0, 0], ""],
  [`${STEPS}UP=u%d:DO=d%d:LE=l%d:RI=r%d:`, [-2, 1], "d1l2"],
  [`${STEPS}UP=u%d:`, [2, -3], "u3RR"],
  [STEPS, [-1, 2], "DDL"],
  ["up=U:", [1, -1], ""],
  ["DO=d%.:", [0, 10], "d\td\x01"],
  [STEPS, [2 ** 40, 0], ""],
])("with %s, moveBy(%j) is %j", (fields, by, want) => {
  expect(fromText(fields).moveBy(...by)).toBe(want);
});

test.each([
  [`${STEPS}ch=h%d:`, 0, "C"],
  [`${STEPS}ch=h%d:`, 2, "h2"],
  ["nc:ch=h%d:", 0, "h0"],
  [STEPS, 2, "CRR"],
  ["cr=C:", 2, ""],
])("with %s, column(%i) is %j", (fields, column, want) => {
  expect(fromText(fields).column(column)).toBe(want);
});

test.each([
  [`${STEPS}ce=E:`, "CE", "CEUEUE"],
  [`${STEPS}co#3:`, "C   C", "C   CU   CU   C"],
  [`${STEPS}co#3:am:`, "C  C", "C  CU   UU   U"],
  ["cr=C:ce=E:", "CE", ""],
  [`${STEPS}hc:`, "", ""],
  [`${STEPS}os:`, "", ""],
  [`nd= :${STEPS}`, "", ""],
])("with %s, erasing one line is %j, and three %j", (fields, one, three) => {
  const t = fromText(fields);
  expect([0, 1, 3].map(t.eraseLines)).toEqual(["", one, three]);
  expect(t.canRedraw).toBe(three !== "");
});

test("blanks fill the stream's width, as it is now", () => {
  const stream = { isTTY: true, columns: 100 };
  const t = openTerminal("adm3a", { stream });
  stream.columns = 4;
  expect(t.eraseLines(1)).toBe("\r   \r");
});

test("nothing erases a line of a pipe", () => {
  expect([1, 2].map(openTerminal("xterm", { stream: { columns: 80 } }).eraseLines)).toEqual(["", ""]);
});

test.each(["xterm", "adm3a", "d200"])("on %s, there is no move to a negative cell", (name) => {
  const t = openTerminal(name);
  expect([t.move(-5, -5), t.move(-1, 0), t.move(0, -1)]).toEqual(["", "", ""]);
});
