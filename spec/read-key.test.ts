import { spawn } from "node:child_process";
import { once } from "node:events";
import fc from "fast-check";
import { KEY_CUTTER } from "../lib/core/entry/keys";
import { openTerminal } from "../lib/terminal";
import { readKey } from "../lib/tty";
import { ROOT, run, useSamples } from "./support/helpers";
import { fromText } from "./support/terminal";

const utf8 = (text) => Buffer.from(text).toString("latin1");

/** The items and their bytes, for input that comes in `chunks` with no long pause until the last. */
function cut(terminal, chunks) {
  const items = [];
  let queue = "";
  for (const chunk of [...chunks, undefined]) {
    queue += chunk ?? "";
    for (let key; queue !== "" && (key = terminal[KEY_CUTTER](queue, chunk !== undefined)) !== "partial";) {
      items.push({ item: key.id, bytes: queue.slice(0, key.length), isLate: chunk === undefined });
      queue = queue.slice(key.length);
    }
  }
  return items;
}
const itemsOf = (terminal, chunks) => cut(terminal, chunks).map(({ item }) => item);

beforeEach(useSamples);

test.each([
  ["xterm", ["\x1bOB", "\x1b[6~", "\x1b[24;5~", "a", "é", "😀", "\x1b[99;5u"]],
  ["xterm", ["\x1bb", "\x1b\x1b[C", "\x1bé", "\x1b\x7f", "\x1b\x1b[99~", "\x1b\x1b", "x"]],
  ["xterm", ["\x1b[<0;10;5M", "\x1b", "\x1b[<0;10;5m", "\x1b[M !!", `\x1b]52;c;${"é".repeat(99)}\x1b\\`]],
  ["xterm", ["\x1b[23$", "q", "\x1b[?2026;2$y", "\x1b\x1b[3$", "\x1b[3$"]],
  ["xterm", ["\x1b[200~", "b", "\x1b", "\x1b[201~", "\x1b", "\x1b[200~", "\x1b[M", "\x1b[201~"]],
  ["xterm", ["\x1bOA"]],
  ["wy50", ["\x01@\n", "\x01A\r"]],
  ["vt52", ["\x1bA", "\x1b\x1bA", "\x1bP", "x", "\x1bb"]],
  ["linux", ["\x1b[[A", "\x1b\x1b[[E", "A"]],
])("on %s, %j come at once, whole or byte by byte", (name, items) => {
  const typed = utf8(items.join(""));
  const want = items.map((item) => ({ item, bytes: utf8(item), isLate: false }));
  expect([cut(openTerminal(name), [typed]), cut(openTerminal(name), [...typed])]).toEqual([want, want]);
});

describe.each(["xterm", "vt100"])("on %s, Escape", (name) => {
  const afterEscape = (item) => itemsOf(openTerminal(name), [...`\x1b${item}`]);

  test.each(["\x1b[A", "\x1bOP", "\x1b[1;5C", "\x1b[5;3~", "\x1b[Z", "\x1b[a", "\x1b[11^", "\x1b[99;5u"])(
    "joins the key %j",
    (key) => expect(afterEscape(key)).toEqual([`\x1b${key}`]),
  );

  test.each([
    ...["\x1b[200~", "\x1b[201~", "\x1b[I", "\x1b[O", "\x1b[M !!", "\x1b[<0;1;1M", "\x1b[32;1;1M"],
    ...["\x1b[12;40R", "\x1b[0n", "\x1b[?62;4c", "\x1b[>0;95;0c", "\x1b[8;24;80t", "\x1b[?1u", "\x1b[?2026;2$y"],
    ...["\x1b]11;rgb:0/0/0\x07", "\x1bP1$r0m\x1b\\"],
  ])("does not join %j, which nobody types", (item) => expect(afterEscape(item)).toEqual(["\x1b", item]));
});

test("Escape does not join a focus report that the entry lists as a key, but joins a key with those bytes", () => {
  const typed = ["\x1b\x1b[I"];
  expect(itemsOf(fromText("kxIN=\\E[I:"), typed)).toEqual(["\x1b", "\x1b[I"]);
  expect(itemsOf(fromText("kP=\\E[I:"), typed)).toEqual(typed);
});

test("a long item is whole when no more may come", () => {
  const reply = `\x1b]52;c;${"A".repeat(99)}\x07`;
  expect(openTerminal("xterm")[KEY_CUTTER](`${reply}x`, false)).toEqual({ id: reply, length: reply.length });
});

test.each([
  ["\x1b", ["\x1b"]],
  ["\x1b[", ["\x1b["]],
  ["\x1bO", ["\x1bO"]],
  ["\x1b[1;", ["\x1b[", "1", ";"]],
  ["\x1b]ab", ["\x1b]", "a", "b"]],
  ["\x1b[M !", ["\x1b[M", " ", "!"]],
  ["\xe9", ["\xe9"]],
  ["\xf0\x9f\x98", ["\xf0", "\x9f", "\x98"]],
])("%j comes only after the delay, as %j", (typed, want) => {
  const items = cut(openTerminal("xterm"), [typed]);
  expect([items.map(({ item }) => item), items[0].isLate]).toEqual([want, true]);
});

test("in mode 1005, a report takes whole characters", () => {
  const items = ["\x1b[M éè", "\x1b[M !😀", "a"];
  expect(itemsOf(fromText("Km=\\E[M:XM=\\E[?1005h:"), [...utf8(items.join(""))])).toEqual(items);
});

describe.each([
  ["xterm", () => openTerminal("xterm")],
  ["vt52", () => openTerminal("vt52")],
  ["a terminal with odd keys", () => fromText("ku=\\E[A:k1=\\E[M:k2=^AB:k3=^ABC:k4=\\340H:k5=\\200A:")],
])("on %s, any input in any chunks", (_, open) => {
  const PIECES = [
    ..."\x1b\x1b\x1b[[O]P<>M;1~ABCH\\ \x01\x07\0\x9b\xc3\xa9\xe0\xf0",
    utf8("é"),
    utf8("😀"),
    "\x1b[",
    "1".repeat(30),
  ];
  const chunks = fc.array(fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join("")));
  const holds = (property) => fc.assert(fc.property(chunks, property), { seed: 1979, numRuns: 1000 });

  test("gives items that join to that input", () => {
    const terminal = open();
    holds((typed) => {
      const items = cut(terminal, typed);
      const isAsTyped = ({ item, bytes }) =>
        Buffer.from(bytes, "latin1").equals(Buffer.from(item)) || /[\x80-\xff]/.test(item);
      return items.map(({ bytes }) => bytes).join("") === typed.join("") && items.every(isAsTyped);
    });
  });

  test("gives a paste's two marks as items of their own, whatever is typed before it or pasted", () => {
    const terminal = open();
    const piece = fc.oneof(
      fc.constantFrom(...PIECES, "\x1b[M", "\x1b[20", "\x1b]", "$"),
      fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte)),
    );
    const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(""));
    const sizes = fc.array(fc.integer({ min: 1, max: 40 }));
    const hasMarks = fc.property(text, text, text, sizes, (before, pasted, after, sizes) => {
      const bytes = [...`${before}\x1b[200~${pasted}\x1b[201~${after}`];
      const chunks = [...sizes, Infinity].map((size) => bytes.splice(0, size).join(""));
      const itemAt = new Map();
      let at = 0;
      for (const { item, bytes } of cut(terminal, chunks)) {
        itemAt.set(at, item);
        at += bytes.length;
      }
      const starts = [before.length, `${before}\x1b[200~${pasted}`.length];
      expect(starts.map((start) => itemAt.get(start))).toEqual(["\x1b[200~", "\x1b[201~"]);
    });
    fc.assert(hasMarks, { seed: 1979, numRuns: 1000 });
  });

  test("gives what splitKeys gives, but for Alt", () => {
    const terminal = open();
    holds((typed) => {
      const keys = terminal.splitKeys(Buffer.from(typed.join(""), "latin1"));
      const items = itemsOf(terminal, typed);
      expect(itemsOf(terminal, [...typed.join("")])).toEqual(items);
      for (const item of items) expect(keys.splice(0, keys[0] === item ? 1 : 2).join("")).toBe(item);
      expect(keys).toEqual([]);
    });
  });
});

const script = (body) => `
  const { EOF, getchar, getkey, readKey, ungetc } = require("termcap-ts/tty");
  const t = require("termcap-ts/terminal").openTerminal("xterm");
  const show = (...keys) => console.log(JSON.stringify(keys));
  (async () => { ${body} })();`;

test("readKey shares its queue with getchar, getkey and ungetc, and ends with EOF", () => {
  const body = `const first = await readKey(t); ungetc(await getchar());
    show(first, await readKey(t), await getkey([]), await readKey({ ...t }), await readKey(t), await readKey(t));`;
  const { stdout } = run(process.execPath, ["-e", script(body)], { input: "\x1bOBé!\x1bb\x1b" });
  expect(JSON.parse(Buffer.from(stdout, "latin1"))).toEqual(["\x1bOB", "é", 33, "\x1bb", "\x1b", -1]);
});

test("readKey times out, and its timeout does not cut a key that has begun", async () => {
  const body =
    "const none = await readKey(t, 0); ungetc(0x1b); const key = readKey(t, 0); show(none); show(await key);";
  const child = spawn(process.execPath, ["-e", script(body)], {
    cwd: ROOT,
    env: { ...process.env, ESCDELAY: "60000" },
  });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk)).once("data", () => child.stdin.write("[6~"));
  await once(child, "close");
  expect(output).toBe('[-2]\n["\\u001b[6~"]\n');
});

/** What `read` gives if `rest` comes `pauseMs` after `start`. The clock and standard input are fakes. */
function afterPause(read, start, pauseMs, rest, env = {}) {
  const body = `let now = 0, timer; performance.now = () => now;
    globalThis.setTimeout = (fire, delay) => void (timer = { fire, at: now + delay });
    require("termcap-ts").tgetent(null, "xterm");
    const { Readable } = require("stream"), stdin = new Readable({ read() {} });
    Object.defineProperty(process, "stdin", { value: stdin });
    const turns = async () => { for (let i = 0; i < 5; i++) await new Promise(setImmediate); };
    const type = (text) => (stdin.push(Buffer.from(text, "latin1")), turns());
    const key = ${read};
    await type(${JSON.stringify(start)});
    if (timer.at <= (now = ${pauseMs})) timer.fire();
    await turns();
    await type(${JSON.stringify(rest)});
    show(await key);`;
  const { stdout } = run(process.execPath, ["-e", script(body)], { input: "", env: { ...process.env, ...env } });
  return JSON.parse(Buffer.from(stdout, "latin1"))[0];
}

test.each([
  ["\xc3", 499, "\xa9", "é"],
  ["\xf0\x9f\x98", 499, "\x80", "😀"],
  ["\x1b\xc3", 499, "\xa9", "\x1bé"],
  ["\x1b[20", 499, "1~", "\x1b[201~"],
  ["\x1b\x1b[20", 499, "1~", "\x1b"],
  ["\x1b[<", 499, "0;1;1M", "\x1b[<0;1;1M"],
  ["\x1b[M", 499, " !!", "\x1b[M !!"],
  ["\x1b[M !", 499, "!", "\x1b[M !!"],
  ["\xc3", 500, "\xa9", "\xc3"],
  ["\x1b", 49, "b", "\x1bb"],
  ["\x1b", 50, "b", "\x1b"],
  ["\x1b[", 50, "A", "\x1b["],
  ["\x1bO", 50, "A", "\x1bO"],
  ["\x1b\x1b", 50, "[A", "\x1b\x1b"],
])("%j, a pause of %i ms and %j give %j", (start, pauseMs, rest, want) => {
  expect(afterPause("readKey(t)", start, pauseMs, rest)).toBe(want);
});

test("the rest of a report in mode 1005 is waited for too", () => {
  const read = 'readKey(require("termcap-ts/terminal").openTerminal("t"))';
  const env = { TERM: "t", TERMCAP: "t:XM=\\E[?1005h:" };
  expect(afterPause(read, "\x1b[M \xc4\x80", 499, "!", env)).toBe("\x1b[M Ā!");
});

test("a longer $ESCDELAY holds for what nobody types too, and getkey waits only that long", () => {
  expect(afterPause("readKey(t)", "\xc3", 999, "\xa9", { ESCDELAY: "1000" })).toBe("é");
  expect(afterPause('getkey(["kN"])', "\x1b[6", 50, "~")).toBe(27);
});

test.each([
  ["terminal", []],
  ["terminal", [null]],
  ["terminal", ["xterm"]],
  ["terminal", [{ keys: new Map() }]],
  ["timeoutMs", [fromText("am:"), -1]],
  ["timeoutMs", [fromText("am:"), "5"]],
])("a wrong %s is a TypeError (%#)", async (name, args) => {
  await expect(readKey(...args)).rejects.toThrow(TypeError);
  await expect(readKey(...args)).rejects.toThrow(name);
});
