// termcap-ts/tty off a terminal. peers/tty/ has it on one.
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

const script = (body, beforeLoading = "") => `${beforeLoading}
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

test.each(["await getkey", "getkeySync"])("%s knows a key whose \\r the driver has mapped", (read) => {
  const body = `tgetent(null, "wy50"); for (let i = 0; i < 3; i++) fputs(${read}(["k1", "kd"]) + " ")`;
  expect(run(process.execPath, ["-e", script(body)], { input: "\x01@\n\x01@\r\n" }).stdout).toBe("k1 k1 kd ");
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
async function whileOpen(body, act = () => {}, beforeLoading = "") {
  const child = spawn(process.execPath, ["-e", script(body, beforeLoading)], { cwd: ROOT });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk)).once("data", () => act(child));
  const [status, signal] = await once(child, "close");
  return [output, signal ?? status];
}

test("a program that has stopped reading ends by itself", async () => {
  const body = "fputs(`${await getchar(1)} ${getcharSync(1)} `); fputs(`${await getchar()}`)";
  expect(await whileOpen(body, (child) => child.stdin.write("ab"))).toEqual(["-2 -2 97", 0]);
});

describe.each([
  ["getchar(options)", "97"],
  ['getkey(["ku"], options)', "97"],
  ["readKey(terminal, options)", "a"],
])("%s", (call, a) => {
  const prelude = `tgetent(null, "xterm"); const { readKey } = require("termcap-ts/tty");
    const terminal = require("termcap-ts/terminal").openTerminal("xterm"), read = (options) => ${call};
    const controller = new AbortController(), { signal } = controller;
    const listeners = () => require("events").getEventListeners(signal, "abort").length;`;

  test("takes a timeout there, and leaves no listener on a signal that does not abort", async () => {
    const body = `${prelude} fputs(await read({ timeoutMs: 1, signal }) + " "); fputs(await read({ signal }) + " " + listeners())`;
    expect(await whileOpen(body, (child) => child.stdin.write("a"))).toEqual([`-2 ${a} 0`, 0]);
  });

  test("rejects with the reason of an abort, and lets the process end", async () => {
    const body = `${prelude} setTimeout(() => controller.abort("why"), 10);
      await read({ signal, timeoutMs: 600_000 }).catch(fputs); fputs(" " + listeners())`;
    expect(await whileOpen(body)).toEqual(["why 0", 0]);
  });

  test.each([
    ["before the read", 'ungetc(97); controller.abort("why"); const key = read({ signal });'],
    ["as a byte comes", 'const key = read({ signal }); ungetc(97); controller.abort("why");'],
    ["before a byte comes", 'const key = read({ signal }); controller.abort("why"); ungetc(97);'],
  ])("takes no byte after an abort %s", async (_, steps) => {
    expect(await whileOpen(`${prelude} ${steps} await key.catch(fputs); fputs(" " + await read({}))`)).toEqual([
      `why ${a}`,
      0,
    ]);
  });
});

test("an abort leaves the start of a key in the queue, and another read waiting", async () => {
  process.env.ESCDELAY = "600000";
  const body = `tgetent(null, "xterm"); ungetc(27); const controller = new AbortController();
    const [first, second] = [getkey(["ku"], { signal: controller.signal }), getkey(["ku"])];
    controller.abort("why "); await first.catch(fputs); fputs(await second)`;
  expect(await whileOpen(body, (child) => child.stdin.write("OA"))).toEqual(["why ku", 0]);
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
  ["timeoutMs", () => getchar({ timeoutMs: -1 })],
  ["timeoutMs", () => getchar(null)],
  ["timeoutMs", () => getchar(["ku"])],
  ["timeoutMs", () => getchar(AbortSignal.abort())],
  ["signal", () => getchar({ signal: new AbortController() })],
  ["timeoutMs", () => getcharSync({ timeoutMs: 0 })],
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

describe("the event loop loses nothing to a Sync wait", () => {
  const output = (body) => run(process.execPath, ["-e", script(body)], { timeout: 60_000, killSignal: "SIGKILL" });

  test.each([
    ["usleep", "await usleep(0)"],
    ["an immediate", "await new Promise(setImmediate)"],
  ])("a child's end is heard in a loop that gives it a turn only through %s", (_, turn) => {
    const body = `let isDone = false; require("child_process").exec("sleep 0.2", () => (isDone = true));
      while (!isDone) { getcharSync(16); usleepSync(16_000); ${turn}; }
      fputs("done");`;
    expect(output(body)).toMatchObject({ status: 0, stdout: "done" });
  });

  test.each([
    ["a mode", "ttyMode()()", ""],
    ["a Sync wait", "ttyMode(); usleepSync(0)", ""],
    [
      "a signal in a Sync wait",
      'process.once("SIGHUP", () => fputs("heard")); process.kill(process.pid, "SIGHUP"); usleepSync(50_000)',
      "heard",
    ],
  ])("with timers mocked, the process still ends after %s", (_, rest, stdout) => {
    const body = `const { mock } = require("node:test"); mock.timers.enable(); ${rest};`;
    expect(output(body)).toMatchObject({ status: 0, stdout });
  });

  test("the process ends after a Sync wait in an exit handler", () => {
    const body = `usleepSync(0); process.on("SIGUSR2", () => {});
      process.on("exit", () => { process.kill(process.pid, "SIGUSR2"); usleepSync(1000); fputs("slept"); });`;
    expect(output(body)).toMatchObject({ status: 0, stdout: "slept" });
  });

  test("a listener that throws leaves the next signal for the next wait", () => {
    const body = `process.on("SIGINT", () => { throw "thrown "; }).on("SIGHUP", () => fputs("heard"));
      process.kill(process.pid, "SIGINT"); process.kill(process.pid, "SIGHUP");
      try { usleepSync(50_000); } catch (thrown) { fputs(thrown); }
      usleepSync(0);`;
    expect(output(body)).toMatchObject({ status: 0, stdout: "thrown heard" });
  });
});

test.each(["usleepSync(50_000)", "await usleep(50_000)"])(
  "in %s, a listener gets the signal's name and number",
  (wait) => {
    const body = `process.on("SIGINT", (...args) => fputs(args.join())); process.kill(process.pid, "SIGINT"); ${wait}`;
    expect(node(script(body)).stdout).toBe("SIGINT,2");
  },
);

test.each(["", "usleepSync(0);"])(
  "a signal is forgotten with its last listener, as in the loop (%j first)",
  (first) => {
    const body = `${first} const ignore = () => {};
    process.on("SIGINT", ignore); process.kill(process.pid, "SIGINT"); process.off("SIGINT", ignore);
    ttyMode(hooks); usleepSync(20_000); await usleep(20_000); fputs("alive");`;
    expect(node(script(body))).toMatchObject({ status: 0, stdout: "<alive>" });
  },
);

test("usleep(0) delivers a signal that has come, even from a callback of the loop's poll phase", () => {
  const body = `await fs.promises.stat("."); process.once("SIGINT", () => fputs("heard "));
    process.kill(process.pid, "SIGINT"); await usleep(0); fputs("after");`;
  expect(node(script(body)).stdout).toBe("heard after");
});

describe.each(["await getchar", "getcharSync"])("in a worker, %s", (read) => {
  const inWorker = (body, options = "") => `const { Worker } = require("worker_threads");
    const worker = new Worker(${JSON.stringify(script(body))}, { eval: true, ${options} });`;

  test("reads the process's input, and can time out", async () => {
    const body = inWorker(`fputs(${read}(5) + " "); fputs(String(${read}()));`);
    expect(await whileOpen(body, (child) => child.stdin.write("a"))).toEqual(["-2 97", 0]);
  });

  test.each([
    ["ab", "97,98,-1"],
    ["", "-1,-1,-1"],
  ])("gives what the parent feeds it: %j", (fed, want) => {
    const body = inWorker(`fputs(String([await getchar(), ${read}(), await getchar()]));`, "stdin: true");
    const program = script(`${body} worker.on("online", () => setTimeout(() => worker.stdin.end("${fed}"), 1000));`);
    expect(run(process.execPath, ["-e", program], { input: "z" }).stdout).toBe(want);
  });
});

test("with a mode on, a program may emit a signal itself, with no argument", () => {
  const body = 'ttyMode(hooks); process.on("SIGINT", () => fputs("heard")); process.emit("SIGINT");';
  expect(node(script(body))).toMatchObject({ status: 0, stdout: "<heard>" });
});

test("a Sync wait does not read the same signals again and again, and the loop still gets them all", () => {
  const body = `let count = 0, bytes = 0; process.on("SIGCHLD", () => count++).on("exit", () => fputs(String([count, bytes > 0 && bytes < 100])));
    for (let i = 0; i < 500; i++) process.kill(process.pid, "SIGCHLD");
    const { readvSync } = fs; fs.readvSync = (...args) => (bytes = readvSync(...args));
    usleepSync(0); usleepSync(0);
    while (count < 500) await usleep(0);`;
  expect(node(script(body)).stdout).toBe("500,true");
});

test("a stub of fs.readSync does not reach libuv's pipe", () => {
  const body = 'usleepSync(0); fs.readSync = () => 0; usleepSync(0); await usleep(0); fputs("alive");';
  expect(node(script(body))).toMatchObject({ status: 0, stdout: "alive" });
});

describe("a Sync wait looks for input", () => {
  /** The milliseconds that each wait asks to sleep for, on a clock that only those sleeps move. */
  const sleepsOf = (...waits) => `let sleeps;
    Atomics.wait = (array, index, value, milliseconds) => (sleeps.push(milliseconds), (time += milliseconds));
    fputs(JSON.stringify([${waits.map((wait) => `(sleeps = [], ${wait}, sleeps)`)}]));
    process.stdin.destroy();`;
  const CLOCK = "let time = 0; process.uptime = () => time / 1000; performance.now = () => time;";
  const sleeps = async (...waits) => JSON.parse((await whileOpen(sleepsOf(...waits), undefined, CLOCK))[0]);

  test("often at first, and every 16 ms when none comes", async () => {
    const [first] = await sleeps("getcharSync(1000)");
    expect([first[0] < 1, first.at(-2), first.length < 100]).toEqual([true, 16, true]);
  });

  test("no more often for a program that idles in short waits, until a key comes", async () => {
    const [, idle, afterKey] = await sleeps(
      "getcharSync(1000)",
      "getcharSync(48)",
      "(process.stdin.push(Buffer.of(1)), getcharSync(), getcharSync(48))",
    );
    expect([idle.slice(0, 3), afterKey[0] < 1]).toEqual([[16, 16, expect.closeTo(16)], true]);
  });
});

describe("with Jest's fake timers", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test("usleepSync sleeps by the real clock", () => {
    // A wait that never ends could not be stopped from outside.
    const { wait } = Atomics;
    const spy = jest.spyOn(Atomics, "wait").mockImplementation((...args) => {
      if (spy.mock.calls.length > 100) throw new Error("it hangs");
      return wait(...args);
    });
    const start = jest.getRealSystemTime();
    try {
      usleepSync(40_000);
    } finally {
      spy.mockRestore();
    }
    expect(jest.getRealSystemTime() - start).toBeGreaterThanOrEqual(39);
  });

  test("usleep follows the fake clock", async () => {
    const done = jest.fn();
    usleep(3600e6).then(done);
    await jest.advanceTimersByTimeAsync(3600e3);
    expect(done).toHaveBeenCalledTimes(1);
  });
});

test("with the global clocks stopped, getcharSync and getkeySync still time out", async () => {
  Object.assign(process.env, { TERM: "t", TERMCAP: "t:ku=\\EA:" });
  const body = `performance.now = Date.now = process.uptime = () => 0; process.hrtime = undefined; tgetent(null);
    let count = 0; const { wait } = Atomics; Atomics.wait = (...args) => (++count > 500 ? process.exit(1) : wait(...args));
    fputs(getcharSync(20) + " "); ungetc(27); fputs(String(getkeySync(["ku"])));`;
  expect(await whileOpen(body)).toEqual(["-2 27", 0]);
});

test("a key that a test emits on process.stdin between two waits is not lost", async () => {
  const body = `const emit = (key) => process.stdin.emit("data", Buffer.from(key));
    const first = getchar(); emit("a"); fputs(\`\${await first} \`); emit("b"); fputs(String(await getchar(0)));`;
  expect(await whileOpen(body)).toEqual(["97 98", 0]);
});
