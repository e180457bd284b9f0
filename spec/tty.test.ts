// termcap-ts/tty off a terminal. peers/tty.test.ts has it on one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  fputs,
  getchar,
  getcharSync,
  getkey,
  getkeySync,
  ttyMode,
  ttySize,
  ungetc,
  usleep,
  usleepSync,
} from "../lib/tty";
import { node, ROOT, run } from "./support/helpers";

const script = (body) => `
  const { putchar, tgetent, tputs } = require("termcap-ts");
  const { EOF, TIMEOUT, fputs, getchar, getcharSync, getkey, getkeySync, ttyChars, ttyMode, ttySize, ungetc, usleep, usleepSync } =
    require("termcap-ts/tty");
  const hooks = { enter: () => fputs("<"), leave: () => fputs(">") };
  (async () => { ${body} })();`;

test("fputs keeps its place among capabilities, and sends UTF-8 with its digits", () => {
  const body =
    'tputs("5a", 1, putchar); fputs("3 \\u263a$<5>"); fputs(Uint8Array.of(255)); putchar(98); fputs(`${ttySize()}`)';
  expect(node(script(body)).stdout).toBe("a3 \xe2\x98\xba$<5>\xffbnull");
});

test("getkey gives the first id that was typed, and otherwise bytes, to the end", () => {
  Object.assign(process.env, { TERM: "t", TERMCAP: "t:ku=\\EA:kd=\\EB:kh=\\EB:kl=:k1=\\200x:" });
  const body = `tgetent(null); for (let i = 0; i < 8; i++) fputs(await getkey(["kl", "kr", "kh", "kd", "ku", "k1"]) + " ")`;
  const { stdout } = run(process.execPath, ["-e", script(body)], { input: "\x1bA\x1bB\x1bC\0x\x1b" });
  expect(stdout).toBe("ku kh 27 67 k1 27 -1 -1 ");
});

test.each(["await getkey", "getkeySync"])("%s knows a key's other spellings, and sees a change to the list", (read) => {
  Object.assign(process.env, { TERM: "t", TERMCAP: "t:ku=\\EOA:kh=\\EOH:kb=^H:" });
  const body = `tgetent(null); const ids = ["kcuu1", "kh", "kb", "@7"];
    for (let i = 0; i < 6; i++) { fputs(${read}(ids) + " "); if (i === 3) ids[0] = "ku"; }`;
  const { stdout } = run(process.execPath, ["-e", script(body)], { input: "\x1b[A\x1bOA\x1b[1~\x7f\x1b[A\x1b[F" });
  expect(stdout).toBe("kcuu1 kcuu1 kh kb ku 27 ");
});

test("bytes that were put back come first, and last first", () => {
  const body = `ungetc(await getchar()); ungetc(1); ungetc(EOF); const read = () => getcharSync() + " ";
    fputs(read() + read() + read() + read()); ungetc(2); fputs(String(await getchar()))`;
  expect(run(process.execPath, ["-e", script(body)], { input: "ab" }).stdout).toBe("1 97 98 -1 2");
});

test("off a terminal, ttyChars has none", () => {
  expect(node(script("fputs(Object.values(ttyChars()).join())")).stdout).toBe("-1,-1,-1,-1,-1,-1,-1");
});

test("a listener that a Sync wait has called is not called again, and a child's end is not missed", () => {
  const body = `process.on("SIGUSR2", () => fputs("heard ")); usleepSync(0);
    const child = require("child_process").spawn("true").on("exit", () => fputs("child"));
    process.kill(process.pid, "SIGUSR2"); usleepSync(100_000); fputs("slept ");`;
  expect(node(script(body)).stdout).toMatch(/^(heard slept|slept heard) child$/);
});

test("waits that overlap take bytes in the order that they were made", () => {
  const body = "fputs(String(await Promise.all([getchar(), getchar(), getchar()])))";
  expect(run(process.execPath, ["-e", script(body)], { input: "ab" }).stdout).toBe("97,98,-1");
});

/** Its input stays open. `act` runs when it has written something. */
async function whileOpen(body, act = () => {}) {
  const child = spawn(process.execPath, ["-e", script(body)], { cwd: ROOT });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk)).once("data", () => act(child));
  const [status, signal] = await once(child, "close");
  return [output, signal ?? status];
}

test("a program that has stopped reading ends by itself", async () => {
  const body = "fputs(`${await getchar(1)} ${getcharSync(1)} `); fputs(`${await getchar()}`)";
  expect(await whileOpen(body, (child) => child.stdin.write("ab"))).toEqual(["-2 -2 97", 0]);
});

test.each([
  ["await usleep(60e6)", "SIGTERM"],
  ["await getchar()", "SIGINT"],
])("in %s, leave runs before %s ends the process", async (wait, signal) => {
  expect(await whileOpen(`ttyMode(hooks); ${wait}`, (child) => child.kill(signal))).toEqual(["<>", signal]);
});

test("a leave that throws keeps neither an outer one nor a later exit handler from running", () => {
  const body = 'ttyMode(hooks); ttyMode({ leave() { throw "bad" } }); process.on("exit", () => fputs("saved"))';
  expect(node(script(body))).toEqual({ status: 1, stdout: "<>saved", stderr: "bad\n" });
});

test.each([
  ["text", () => fputs(5)],
  ["timeoutMs", () => getchar(-1)],
  ["timeoutMs", () => getcharSync("5")],
  ["ids", () => getkey("ku")],
  ["ids", () => getkeySync([1])],
  ["byte", () => ungetc(256)],
  ["keyboard", () => ttyMode({ keyboard: "yes" })],
  ["microseconds", () => usleep(NaN)],
  ["microseconds", () => usleepSync()],
  ["fd", () => ttySize("1")],
  ["options", () => ttyMode(true)],
  ["raw", () => ttyMode({ raw: 1 })],
  ["leave", () => ttyMode({ leave: "te" })],
])("a wrong %s is a TypeError that names it", async (name, call) => {
  await expect(async () => call()).rejects.toMatchObject({ name: "TypeError", message: expect.stringContaining(name) });
});

test("a flood of signals in a Sync wait is heard in full, and the program still ends", () => {
  const body = `let heard = 0; process.on("SIGWINCH", () => heard++);
    for (let i = 0; i < 5000; i++) { process.kill(process.pid, "SIGWINCH"); usleepSync(0); }
    process.on("exit", () => fputs(String(heard)));`;
  expect(node(script(body))).toMatchObject({
    status: 0,
    stdout: process.platform === "linux" ? "5000" : expect.any(String),
  });
});
