// The playground's verdicts, without a browser. peers/playground.test.ts has the page.
import { readFileSync } from "node:fs";
import { readEntries, SAMPLES, terminalMeantBy, terminalOf } from "../docs/playground/entry";
import { meaningOf } from "../docs/playground/fault";
import { OPENING, readState } from "../docs/playground/state";
import { afterChangeOfTerminal, judge } from "../docs/playground/verdict";
import { isData } from "../lib/core/terminfo/classic-view";
import { ROOT } from "./support/helpers";

const r = String.raw;
const KIOSK_FIELDS = r`am:co#40:li#4:cl=^L:ce=\EK:cm=\EY%+ %+ :so=\EP:se=\EQ`;

function verdictOn(terminal, text, cap = "cm", more = {}) {
  const state = { ...OPENING, terminal, cap, line: 2, column: 5, ...more };
  const { heading, text: said, points = [] } = judge(readEntries(text), state).verdict;
  return [heading, said, ...points].join(" ");
}

/** The true entry with `fields` in front. It is tried with cm, cl and each changed string chosen in turn. */
function verdictsOn(name, fields) {
  const caps = ["cm", "cl", ...(fields.match(/(?<=^|:)\w\w(?=[=@])/g) ?? []).filter((code) => !isData(code))];
  const text = `${name}:${fields}:tc=copy:\n${SAMPLES.get(name).replace(/^[^:]*/, "copy")}`;
  return caps.map((cap) => verdictOn(name, text, cap));
}

test.each([...SAMPLES])("%s's true entry is right, whichever string is chosen", (name, text) => {
  const reading = readEntries(text);
  const codes = terminalOf(name).capabilities.definitions.flatMap(({ field: { type, code } }) =>
    type === "string" && !isData(code) ? code : [],
  );
  const isRight = (cap) => judge(reading, { ...OPENING, terminal: name, cap }).verdict.heading === "Right.";
  expect(codes.filter((code) => !isRight(code))).toEqual([]);
});

test.each([
  // The size, and other numbers.
  ["kiosk", "co#80", /co \(.*\) is 80, but should be 40/],
  ["kiosk", "co#39", /co \(.*\) is 39, but should be 40/],
  ["kiosk", "li#3", /li \(.*\) is 3, but should be 4/],
  ["kiosk", "co#4:li#40", /co \(.*\) is 4.* li \(.*\) is 40/],
  ["kiosk", "sg#1", /sg \(.*\) is 1, but should be 0/],
  ["kiosk8", "li#4", /li \(.*\) is 4, but should be 8/],
  ["vt100", "it#4", /it \(.*\) is 4, but should be 8/],
  ["xterm", "Co#256", /Co \(.*\) is 256, but should be 8/],
  ["c100", "pb#19200", /pb \(.*\) is 19200/],
  // Flags.
  ["kiosk", "am@", /am \(.*\) is missing/],
  ["vt100", "xn@", /xn \(.*\) is missing/],
  ["vt52", "am", /am \(.*\) is not true/],
  ["kiosk", "xn", /xn \(.*\) is not true/],
  ["kiosk", "bs", /bs \(.*\) is not true/],
  ["adm3a", "bw", /bw \(.*\) is not true/],
  // What may not be left out.
  ["kiosk", "cl@", /cl \(.*\) is missing/],
  ["kiosk", "cl=", /cl \(.*\) sends nothing/],
  ["kiosk", "cm@", /cm \(.*\) is missing/],
  ["kiosk", "co@:li@", /co \(.*\) is missing.* li \(.*\) is missing/],
  ["kiosk", "se@", /se \(.*\) is missing, although the entry has so/],
  ["kiosk", r`mr=\EP`, /me \(.*\) is missing, although the entry has mr/],
  ["xterm", "te@", /te \(.*\) is missing, although the entry has ti/],
  ["tvi925", "sg@", /sg \(.*\) is missing, although the entry has so/],
  ["d200", "bc@:le@", /bc \(.*\) is missing, and tgoto needs it/],
  ["dm2500", "pc@", /pc \(.*\) is missing/],
  // Strings.
  ["kiosk", "cl=^F", /cl \(.*\) sends "\^F", which the terminal does not understand/],
  ["kiosk", "cl=L", /cl \(.*\) sends "L", which puts stray text/],
  ["kiosk", "cl=12", /cl \(.*\) sends nothing/],
  ["kiosk", r`cl=^L\EP`, /cl \(.*\) .* leaves standout on/],
  ["kiosk", r`cl=\EY  \EK`, /cl \(.*\) .* leaves the wrong text/],
  ["kiosk", r`ce=\E[K`, /ce \(.*\) .* does not understand/],
  ["kiosk", r`ce=\EK\r`, /ce \(.*\) .* leaves the cursor at/],
  ["kiosk", r`cd=\EJ`, /cd \(.*\) .* does not understand/],
  ["kiosk", r`cd=\EK`, /cd \(.*\) .* is the terminal's ce/],
  ["kiosk", r`us=\EP:ue=\EQ`, /us \(.*\) .* leaves standout on/],
  ["kiosk8", r`so=\EP:se=\EQ`, /so \(.*\) .* does not understand/],
  ["adm3a", "bl=^A", /bl \(.*\) .* does not understand/],
  ["vt100", r`ce=3\EK`, /ce \(.*\) .* does not understand/],
  ["vt100", r`ce=\E[1K`, /ce \(.*\) .* is the terminal's cb/],
  ["vt100", r`cl=\E[J`, /cl \(.*\) .* is the terminal's cd/],
  ["vt100", r`ho=\E8`, /ho \(.*\) .* is the terminal's rc/],
  ["vt100", r`sf=\E[B`, /sf \(.*\) .* leaves the wrong text/],
  ["vt100", r`cs=\E[%i%d;%dH`, /cs \(/],
  ["xterm", r`me=\E[27m`, /me \(.*\) .* leaves underlining on/],
  ["xterm", r`md=\E[5m`, /md \(.*\) .* is the terminal's mb/],
  ["xterm", r`AF=\E[3%i%dm`, /AF \(.*\) .* another number/],
  // Addresses.
  ["kiosk", r`cm=\EY%+32%+32`, /cm \(/],
  ["kiosk", r`cm=\EY%r%+ %+ `, /cm \(/],
  ["kiosk", r`cm=\EY%i%+ %+ `, /cm \(/],
  ["kiosk", r`cm=\EY%+ %c`, /cm \(.*\) cannot be sent/],
  ["kiosk", r`cm=\EY%+ %>&^A%+ `, /cm \(.*\) .* for A = 0 and B = 39/],
  ["vt100", r`cm=5\E[%d;%dH`, /cm \(/],
  ["vt100", r`cm=5\E[%i%d,%dH`, /cm \(/],
  // Single steps, and swapped pairs.
  ["adm3a", "up=^J", /up \(.*\) .* leaves the cursor at line 2, column 11, and not at line 0/],
  ["adm3a", "nd= ", /nd \(.*\) .* stray text/],
  ["adm3a", "le=^L:nd=^H", /le \(.*\) .* is the terminal's nd.* nd \(.*\) .* is the terminal's le/],
  ["kiosk", r`up=\EY +`, /up \(.*\) .* leaves the cursor/],
  ["vt100", r`LE=\E[%dC`, /LE \(.*\) .* is the terminal's RI/],
  ["kiosk", r`so=\EQ:se=\EP`, /so \(.*\) .* leaves standout off.* se \(.*\) .* leaves standout on/],
  ["vt102", r`al=\E[M:dl=\E[L`, /al \(.* dl \(/],
  ["vt102", r`im=\E[4l:ei=\E[4h`, /im \(.* ei \(/],
  ["vt100", r`sc=\E8:rc=\E7`, /sc \(.* rc \(/],
  ["vt100", r`ks=\E[?1l\E>:ke=\E[?1h\E=`, /ks \(.* ke \(/],
  ["vt220", r`vi=\E[?25h:ve=\E[?25l`, /vi \(.* ve \(/],
  ["putty", r`ti=\E[?1049l:te=\E[?1049h`, /ti \(.* te \(/],
  // Keys and padding.
  ["vt100", r`ku=\EOB:kd=\EOA`, /ku \(.*\) is "\\EOB", but the key sends "\\EOA".* kd \(/],
  ["vt100", "ks@", /ku \(.*\) is "\\EOA", but without ks the key sends "\\E\[A"/],
  ["xterm", "kb=^H", /kb \(/],
  ["c100", r`ce=\E^U`, /ce \(.*\) has too little padding/],
  ["c100", r`al=3\E^R`, /al \(.*\) has too little padding/],
  ["c100", "ip=1*", /ip \(.*\) has too little padding/],
  ["c100", "pc=x", /pc \(.*\) is "x"/],
  // Slips of the pen.
  ["kiosk", "co=40", /co \(.*\) is a number, but is written as a string/],
  ["kiosk", "li#four", /slip on line 1/],
])("on a %s, %s is wrong, whichever string is chosen", (name, fields, reason) => {
  for (const verdict of verdictsOn(name, fields)) {
    expect(verdict).toMatch(/^Wrong\./);
    expect(verdict).toMatch(reason);
  }
});

test.each([
  ["kiosk", r`cm=\EY%p1%{32}%+%c%p2%{32}%+%c`],
  ["kiosk", r`cm=\033Y%+\040%+\040:cl=\f:ce=^[K`],
  ["kiosk", r`cl=50^L:ce=2*\EK`],
  ["kiosk", r`cl=\EY  ^L`],
  ["kiosk", "ce@:so@:se@"],
  ["kiosk", r`ho=\EY  :ll=\EY# :cr=\r:do=\n:bl=^G:mr=\EP:me=\EQ`],
  ["adm3a", r`ho=\E=  :bs@:ku@`],
  ["c100", r`ce=20\E^U:al=4*\E^R:pb#1200`],
  ["c100", r`cd=100*\E^E`],
  ["tvi925", "so@:se@:sg@:bw@:im=:ei="],
  ["d200", "bc@"],
  ["vt100", r`cm=\E[%i%d;%dH:cl=\E[H\E[J`],
  ["vt100", r`cm=5\E[%i%d;%df:ce=3\E[0K:se=\E[0m`],
  ["vt100", r`cm=\E[%i%2;%2H:cl=\E[;H\E[2J:pt`],
  ["vt100", r`do=\E[B:le=\E[D:up=\E[1A:ho=\E[1;1H`],
  ["vt100", r`ks@:ke@:ku=\E[A:kd=\E[B:kr=\E[C:kl=\E[D`],
  ["xterm", r`cl=\E[2J\E[H:se=\E[m:me=\E[m:md=\E[01m`],
  ["xterm-256color", r`Co#8:pa#64:AF=\E[3%dm:AB=\E[4%dm`],
])("on a %s, %s is right", (name, fields) => {
  expect(verdictsOn(name, fields).filter((verdict) => !verdict.startsWith("Right"))).toEqual([]);
});

test.each([
  ["adm3a", "bl="],
  ["kiosk", "ms"],
  ["kiosk", "is=^L"],
  ["kiosk", "cl=^L^G"],
  ["kiosk", "zz=x"],
  ["vt100", r`kh=\E[H`],
  ["vt100", r`so=\E[1m`],
  ["vt100", r`al=\E[L`],
])("on a %s, the model cannot tell whether %s is right, and says so", (name, field) => {
  const named = new RegExp(`^No verdict\\..* ${field.slice(0, 2)} \\(`);
  expect(verdictsOn(name, field).filter((verdict) => !named.test(verdict))).toEqual([]);
});

test("a right string is not blamed for differing from the true one at an edge", () => {
  expect(verdictOn("vt100", r`vt100:do=\E[B:tc=vt100:`, "do", { line: 23 })).toMatch(/^Right/);
});

test("a parent that is not found is named", () => {
  expect(verdictOn("kiosk8", "kiosk8:li#8:tc=kiosc:")).toMatch(/^Wrong\. There is no usable entry: .*kiosc/);
});

test.each(["kiosk8:li#8:tc=kiosc:", "kiosk8:li#8:so@:se@:tc=kiosk:\nother:tc=kiosc:"])(
  "the verdict on %j ends in a question mark, with no full stop after it",
  (text) => expect(verdictOn("kiosk8", text)).toMatch(/did you mean tc=kiosk\?$/),
);

test("what the wire does is not blamed on the entry", () => {
  const verdict = verdictOn("d200", SAMPLES.get("d200"), "cm", { line: 10, cooked: true, corrections: false });
  expect(verdict).toMatch(/^Wrong\..*cooked driver.* The entry itself fits the d200\.$/);
});

test("lesson 6's draft is right only when all four of its slips are mended", () => {
  let text = readFileSync(`${ROOT}/termcap-samples/lessons/draft.termcap`, "utf8");
  const headings = [verdictOn("kiosk", text)];
  for (const [slip, cure] of [
    ["co=40", "co#40"],
    ["%c", "%+ "],
    ["K:\n", "K:\\\n"],
    [r`so=\ER:`, ""],
  ])
    // prettier-ignore
    headings.push(verdictOn("kiosk", (text = text.replace(slip, cure))));
  expect(headings.map((verdict) => verdict.split(".")[0])).toEqual(["Wrong", "Wrong", "Not yet", "Not yet", "Right"]);
});

test.each([
  ["quiet:bl@:tc=vt102:", "vt102", /^Right/],
  ["narrow:co#40:tc=vt102:", "vt102", /^No verdict\. No terminal here is called narrow.* co \(.*\) is 40/],
  ["tall:li#8:tc=kiosk:", "kiosk", /^No verdict\. No terminal here is called tall/],
  ["kiosk8:li#8:tc=kiosk:", "kiosk8", /^Wrong\..* so \(/],
])("a link to %s chooses the %s", (entry, terminal, want) => {
  expect(readState(`#${new URLSearchParams({ entry })}`).terminal).toBe(terminal);
  expect(verdictOn(terminal, entry)).toMatch(want);
});

test("an edit's name chooses another model of the same terminal, but not another terminal", () => {
  expect(["kiosk8:", "vt52:", "mine:"].map((text) => terminalMeantBy(text, "kiosk"))).toEqual([
    "kiosk8",
    "kiosk",
    "kiosk",
  ]);
  expect(verdictOn("kiosk", SAMPLES.get("vt52"))).toMatch(/^Wrong\..* is for the vt52, and does not fit the kiosk/);
});

describe("lesson 6", () => {
  const KIOSK = `kiosk|ticket machine display:${KIOSK_FIELDS}:`;
  const KIOSK8 = "kiosk8|the tall model:li#8:so@:se@:tc=kiosk:";
  const TOO_TALL = KIOSK8.replace("li#8", "li#9");
  const FULL_KIOSK8 = r`kiosk8|the tall model:am:co#40:li#8:cl=^L:ce=\EK:cm=\EY%+ %+ :`;
  const without = (entry, ...codes) => entry.replace(new RegExp(`:(${codes.join("|")})=[^:]*`, "g"), "");

  /** What the page says once `lines` have been typed, with `chosen` as its terminal before that. */
  function afterEdit(chosen, lines) {
    const text = lines.join("\n");
    return verdictOn(terminalMeantBy(text, chosen), text);
  }

  test.each([
    ["kiosk8", [KIOSK], "kiosk", "Not yet."],
    ["kiosk8", [KIOSK.replace("li#4", "li#5")], "kiosk", "Wrong."],
    ["kiosk8", [FULL_KIOSK8, r`kiosk:li#4:so=\EP:se=\EQ:tc=kiosk8:`], "kiosk", "Right."],
    ["kiosk", [KIOSK8], "kiosk8", "Right."],
    ["vt102", [SAMPLES.get("vt100")], "vt100", "Not yet."],
  ])("from the %s, %j changes to the %s, says so, and is %j", (chosen, lines, terminal, heading) => {
    const reading = readEntries(lines.join("\n"));
    const { verdict } = judge(reading, { ...OPENING, terminal });
    expect(afterChangeOfTerminal(verdict, reading, chosen, terminalMeantBy(reading.text, chosen))).toMatchObject({
      heading,
      notice: expect.stringContaining(`from ${chosen} to ${terminal}.`),
    });
  });

  test.each([
    ["kiosk", [KIOSK], "kiosk"],
    ["kiosk", [`kiosk:${KIOSK_FIELDS}:`], "kiosk"],
    ["kiosk", [`tm|kiosk|ticket|a display:${KIOSK_FIELDS}:`], "kiosk"],
    ["kiosk", [`base:${KIOSK_FIELDS}:`, "kiosk:tc=base:"], "kiosk"],
    ["kiosk", [KIOSK.replace("am:", "") + "tc=dumb:"], "kiosk"],
    ["kiosk", [KIOSK, KIOSK8], "kiosk8"],
    ["kiosk", [KIOSK, FULL_KIOSK8], "kiosk"],
    ["kiosk8", [KIOSK8], "kiosk8"],
    ["kiosk8", ["kiosk8:\\\r", "\t:li#8:so@:se@:tc=kiosk:\r"], "kiosk8"],
    ["kiosk8", ["k8|tall|kiosk8|the tall model:tc=kiosk:se@:so@:li#8:"], "kiosk8"],
    ["kiosk8", [KIOSK, KIOSK8], "kiosk8"],
    ["kiosk8", [KIOSK8, "", "# Its parent.", KIOSK], "kiosk8"],
    ["kiosk8", [KIOSK, FULL_KIOSK8], "kiosk8"],
    ["kiosk8", [`kiosk|t:${KIOSK_FIELDS}:`, "kiosk8|t:li#8:so@:se@:tc=kiosk:"], "kiosk8"],
    ["kiosk8", [`kiosk|tm:${KIOSK_FIELDS}:`, KIOSK8.replace("tc=kiosk", "tc=tm")], "kiosk8"],
    ["kiosk8", ["plain:so@:se@:tc=kiosk:", "kiosk8:li#8:tc=plain:"], "kiosk8"],
    ["kiosk8", [FULL_KIOSK8, r`kiosk:li#4:so=\EP:se=\EQ:tc=kiosk8:`], "kiosk"],
  ])("from the %s, %j is right for the %s", (chosen, lines, terminal) => {
    expect(afterEdit(chosen, lines)).toMatch(new RegExp(`^Right\\. .* The whole entry fits the ${terminal}\\.$`));
  });

  describe.each(["kiosk", "kiosk8"])("from the %s", (chosen) => {
    test.each([
      // Several entries.
      [[KIOSK, TOO_TALL], /^Wrong\. The entry on line 2 does not fit the kiosk8: li \(.*\) is 9/],
      [[TOO_TALL, KIOSK], /^Wrong\. The entry on line 1 does not fit the kiosk8: li \(.*\) is 9/],
      [[KIOSK, FULL_KIOSK8.replace("li#8", "li#9")], /^Wrong\..* line 2.* li \(.*\) is 9/],
      [[KIOSK, "kiosk8|the tall model:"], /^Wrong\..* line 2.* co \(.*\) is missing/],
      [[KIOSK.replace("li#4", "li#5"), KIOSK8], /^Wrong\. TERM=kiosk finds the entry on line 1.* li \(.*\) is 5/],
      [[KIOSK.replace("^L", "^F"), KIOSK8], /^Wrong\..* cl \(/],
      [[TOO_TALL, KIOSK8], /^Wrong\. The entry on line 1 does not fit/],
      [[KIOSK8, TOO_TALL], /^Not yet\. The entry on line 2 is never used/],
      [[KIOSK8, "tall:li#9:tc=kiosk:"], /^No verdict\..* called tall, so the entry on line 2 cannot be tried/],
      // A tc= that would reach the answer.
      [["kiosk8|t:tc=kiosk8:"], /^Wrong\. There is no usable entry: tc="kiosk8" is a loop/],
      [["kiosk|x:tc=kiosk:"], /^Wrong\. There is no usable entry: tc="kiosk" is a loop/],
      [["x|kiosk:tc=kiosk:"], /^Wrong\. There is no usable entry: tc="kiosk" is a loop/],
      [["kiosk:tc=kiosk:", KIOSK8], /^Wrong\. There is no usable entry: tc="kiosk" is a loop/],
      [["kiosk:tc=other:", "other:tc=kiosk:"], /^Wrong\. There is no usable entry: .* loop/],
      [["kiosk8:tc=other:", "other:tc=kiosk8:"], /^Wrong\. There is no usable entry: .* loop/],
      [["mine:tc=kiosk8:"], /^Wrong\. There is no usable entry: tc="kiosk8" names a missing entry/],
      [[r`kiosk:li#4:so=\EP:se=\EQ:tc=kiosk8:`], /^Wrong\. There is no usable entry: tc="kiosk8" names a missing/],
      // A built-in parent.
      [["kiosk:am:co#40:li#4:tc=vt52:"], /^Wrong\..* cl \(/],
      [["kiosk8:co#40:li#8:tc=adm3a:"], /^Wrong\..* cm \(/],
      // Names.
      [[`kiosk|kiosk8|both models:${KIOSK_FIELDS}:`], /^Wrong\..* li \(.*\) is 4, but should be 8/],
      [[`kiosk|vt52|a display:${KIOSK_FIELDS}:`], /^Wrong\. TERM=vt52 finds the entry on line 1/],
      [[`:${KIOSK_FIELDS}:`], /^Wrong\..* no names/],
      // Slips that only this library forgives.
      [[KIOSK.replace("co#", "co #")], /^Not yet\..* a blank stands between co and #/],
      [[KIOSK.replace(":ce=", r`\:ce=`)], /^Not yet\..* a backslash is left over/],
      [[KIOSK, `\t${KIOSK8}`], /^Not yet\..* line 2: the names are indented/],
      [[KIOSK, "", `  ${KIOSK8}`], /^Not yet\..* line 3: the names are indented/],
      [[` ${KIOSK8}`], /^Not yet\..* line 1: the names are indented/],
      [["kiosk8:\\ ", "\t:li#8:so@:se@:tc=kiosk:"], /^Not yet\..* a blank follows the backslash/],
      [["kiosk8:\\", "\tli#8:so@:se@:tc=kiosk:"], /^Not yet\..* does not start with a colon/],
      [["kiosk8:\\", ":li#8:so@:se@:tc=kiosk:"], /^Not yet\..* is not indented/],
      [["kiosk8:\\", "# Tall.", "\t:li#8:so@:se@:tc=kiosk:"], /^Not yet\..* a comment or a blank line/],
      [["kiosk8:am\\", "\t:li#8:so@:se@:tc=kiosk:"], /^Not yet\..* no colon ends/],
      [[`\ufeff${KIOSK8}`], /^Not yet\..* a byte-order mark/],
    ])("%j is not praised", (lines, want) => expect(afterEdit(chosen, lines)).toMatch(want));
  });

  test.each([
    ["kiosk", [`kiosk ticket machine display:${KIOSK_FIELDS}:`]],
    ["kiosk", [`kiosk,display:${KIOSK_FIELDS}:`]],
    ["kiosk", [`Kiosk|ticket machine display:${KIOSK_FIELDS}:`]],
    ["kiosk", [`ticket machine display:${KIOSK_FIELDS}:`]],
    ["kiosk", ["mine:tc=kiosk:"]],
    ["kiosk8", [KIOSK8.replace("|", " ")]],
    ["kiosk8", [KIOSK8.replace("kiosk8", "kiosk-8")]],
    ["kiosk8", [KIOSK, KIOSK8.replace("kiosk8", "tall")]],
    ["adm3a", ["my own adm3a:tc=adm3a:"]],
  ])("TERM=%s would not find %j", (chosen, lines) => {
    expect(afterEdit(chosen, lines)).toMatch(`Not yet. TERM=${chosen} would not find this entry`);
  });

  test.each([
    ["kiosk8", ["kiosk8 the tall model:li#7:so@:se@:tc=kiosk:"], "kiosk8"],
    ["kiosk8", ["kiosk8 the tall model:"], "kiosk8"],
    ["kiosk8", ["kiosk8,tall:li#7:tc=kiosk:"], "kiosk8"],
    ["kiosk8", ["Kiosk8|the tall model:li#7:tc=kiosk:"], "kiosk8"],
    ["kiosk8", ["the tall model:li#7:tc=kiosk:"], "kiosk8"],
    ["kiosk8", [KIOSK, "kiosk8 the tall model:li#7:"], "kiosk8"],
    ["kiosk", ["kiosk8 the tall model:li#8:so@:se@:tc=kiosk:"], "kiosk8"],
    ["kiosk8", [KIOSK, "kiosk|the tall model:li#9:tc=kiosk:"], "kiosk8"],
    ["vt102", ["vt100:tc=vt52:", "vt100|more:tc=vt100:"], "vt102"],
    ["vt100", ["vt100 wide:co#132:tc=vt100:"], "vt100"],
  ])("from the %s, %j is told at once to start with %s|", (chosen, lines, name) => {
    expect(afterEdit(chosen, lines)).toMatch(new RegExp(`^Not yet\\. .* Start it with ${name}\\| and`));
  });

  test.each([
    ["kiosk", [without(KIOSK, "ce")], "ce"],
    ["kiosk", [without(KIOSK, "so", "se")], "so se"],
    ["kiosk", [without(KIOSK, "so")], "so"],
    ["kiosk", [without(KIOSK, "ce", "so", "se")], "ce so se"],
    ["kiosk", [KIOSK.replace(":ce", ":.ce")], "ce"],
    ["kiosk8", [without(FULL_KIOSK8, "ce")], "ce"],
    ["kiosk8", ["kiosk8:li#8:so@:se@:ce@:tc=kiosk:"], "ce"],
    ["kiosk8", [without(KIOSK, "so", "se"), "kiosk8:li#8:tc=kiosk:"], "so se"],
    ["vt100", ["vt100:it@:ms@:ku@:tc=vt100:"], "ms it ku"],
    ["adm3a", ["adm3a:bs@:ho@:tc=adm3a:"], "ho"],
  ])("on a %s, %j leaves out %s", (chosen, lines, codes) => {
    const verdict = afterEdit(chosen, lines);
    expect(verdict).toMatch(/^Right, as far as it goes\./);
    expect(verdict.match(/\S+(?= \([^)]*\) is left out)/g).join(" ")).toBe(codes);
  });
});

test.each([
  ["cm", "go to line A, column B"],
  ["DO", "go down N lines"],
  ["sa", "set the nine attributes A to I at once"],
])("the meaning of %s has letters for its parameters", (code, want) => {
  expect(meaningOf("string", code)).toBe(want);
});
