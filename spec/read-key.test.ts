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
  ["vt52", ["\x1bA", "\x1b\x1bA", "\x1bP", "x", "\x1bb"]],
  ["linux", ["\x1b[[A", "\x1b\x1b[[E", "A"]],
])("on %s, %j come at once, whole or byte by byte", (name, items) => {
  const typed = utf8(items.join(""));
  const want = items.map((item) => ({ item, bytes: utf8(item), isLate: false }));
  expect([cut(openTerminal(name), [typed]), cut(openTerminal(name), [...typed])]).toEqual([want, want]);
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
