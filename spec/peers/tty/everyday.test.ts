// Programs as people write them, in which no key and no ^C may be lost.
import { setTimeout as pause } from "node:timers/promises";
import { writeFile } from "../../support/helpers";
import { stopTmux } from "../../support/tmux";
import { keys, logWith, report, shown, start, type, untilGone, untilStopped } from "./session";
import { LAUNCHERS } from "./table";

afterEach(stopTmux);

/** The program is busy until the test lets it go on, so that what is typed meanwhile comes at a known point. */
const BUSY = 'log("busy"); while (!fs.existsSync("go"));';
async function typeWhileBusy(...names) {
  await logWith("busy");
  for (const name of names) {
    keys(name);
    await pause(100);
  }
  writeFile("go", "");
}

describe("after a readline prompt", () => {
  const OPEN = 'require("readline/promises").createInterface({ input: process.stdin, output: process.stdout })';
  const PROMPT = `const prompt = ${OPEN}; log(await prompt.question("name? "));`;
  async function startAndAnswer(body) {
    await start(body);
    await shown("name?");
    type("bob");
  }

  test("and a wait that times out, the next key is not lost", async () => {
    await startAndAnswer(`${PROMPT} prompt.close(); ttyMode(); log(await getchar(1));
      while (!fs.existsSync("go")) await usleep(1000);
      log(await getchar());`);
    await logWith("-2");
    keys("a");
    await pause(200);
    writeFile("go", "");
    keys("b");
    expect(await logWith(/-2 \d+/)).toBe("bob -2 97 ");
  });

  test("and a wait that times out, the program ends by itself", async () => {
    await startAndAnswer(`${PROMPT} prompt.close(); log(await getchar(1));`);
    await logWith("-2");
    expect(await report()).toBe("bob -2 status 0 same. ");
  });

  test("and a wait that times out, a child gets its first line", async () => {
    await startAndAnswer(`${PROMPT} prompt.close(); await getchar(1);
      const script = 'echo child; until [ -e go ]; do sleep 0.05; done; read line; printf "$line " >>log';
      require("child_process").spawn("sh", ["-c", script], { stdio: "inherit" });`);
    await shown("child");
    type("first");
    await pause(200);
    writeFile("go", "");
    type("second");
    expect(await logWith(/first|second/)).toBe("bob first ");
  });

  test.each([
    ["that is still open", `${PROMPT} await getchar(1); const next = prompt;`],
    ["that was paused for the wait", `${PROMPT} prompt.pause(); await getchar(1); const next = prompt;`],
    ["that opens just after the wait", `${PROMPT} prompt.close(); await getchar(1); const next = ${OPEN};`],
    [
      "that opens during the wait",
      `${PROMPT} prompt.close(); const wait = getchar(1), next = ${OPEN}; await wait; await usleep(0);`,
    ],
  ])("an interface %s keeps its input", async (_, before) => {
    await startAndAnswer(`${before} log(await next.question("town? ")); next.close();`);
    await shown("town?");
    type("ulm");
    expect(await logWith("ulm")).toBe("bob ulm ");
  });
});

describe("after a wait, the program can read standard input itself", () => {
  const ASK = 'log("ask");';
  const LISTEN = `${ASK} process.stdin.once("data", (line) => (log(String(line).trim()), process.exit()));`;
  const READ_SYNC = `${ASK} const line = Buffer.alloc(3); fs.readSync(0, line); log(line); process.exit();`;

  test.each([
    ["with a listener", `const restore = ttyMode(); await getchar(1); restore(); ${LISTEN}`],
    [
      "with a listener that was paused for the wait",
      `${LISTEN.replace(ASK, "")} process.stdin.pause(); await getchar(1); process.stdin.resume(); ${ASK}`,
    ],
    [
      "with for await",
      `await getchar(1); ${ASK} for await (const line of process.stdin) log(String(line).trim()), process.exit();`,
    ],
    [
      "with keypress events, after a prompt too",
      `const prompt = require("readline").createInterface({ input: process.stdin, output: process.stdout });
      prompt.close(); await getchar(0); ${ASK}
      process.stdin.on("keypress", (text) => text === "o" && (log("bob"), process.exit()));`,
    ],
    [
      "with keypress events",
      `await getchar(1); require("readline").emitKeypressEvents(process.stdin); ${ASK}
      process.stdin.on("keypress", (text) => text === "o" && (log("bob"), process.exit()));`,
    ],
    ["with fs.readSync, once the mode has ended", `process.stdin.isTTY; ttyMode()(); await getchar(1); ${READ_SYNC}`],
    [
      "with fs.readSync, though the wait was abandoned",
      `const restore = ttyMode(); getchar(); restore(); ${READ_SYNC}`,
    ],
  ])("%s", async (_, body) => {
    await start(body);
    await logWith("ask");
    await pause(100);
    type("bob");
    expect(await logWith("bob")).toBe("ask bob ");
  });
});

test.each(["fs.writeSync = (fd, bytes) => bytes.length", "fs.readSync = () => 0", "process.kill = () => seen++"])(
  "under a test's stub, %s, restore() does not reach the stub or keep the process alive",
  async (stub) => {
    await start(`let seen = 0; const { readSync, writeSync } = fs;
      ${stub}; ttyMode()(); Object.assign(fs, { readSync, writeSync }); log("seen " + seen);`);
    await logWith("seen");
    expect(await report()).toBe("seen 0 status 0 same. ");
  },
);

test("a ^C that an async program ignored during its last mode stays ignored at restore()", async () => {
  await start(`const restore = ttyMode(), ignore = () => {};
    process.on("SIGINT", ignore); ${BUSY} process.off("SIGINT", ignore);
    restore(); log("after"); await usleep(50_000);`);
  await typeWhileBusy("C-c");
  await untilGone();
  expect(await report()).toBe("busy after status 0 same. ");
});

test("a ^C that comes a wait after the program stopped ignoring it has its effect at restore()", async () => {
  await start(`const restore = ttyMode(), ignore = () => {};
    process.on("SIGINT", ignore).off("SIGINT", ignore); await usleep(0);
    ${BUSY} restore(); log("after");`);
  await typeWhileBusy("C-c");
  await untilGone();
  expect(await report()).toBe("busy status 130 same. ");
});

// The event loop learns of the child's output and of the key at once. While it runs the first handler, ^C has the driver
// throw the key away, and so the read that follows finds nothing.
test.each([
  [
    "in a second mode",
    "const restore = ttyMode(); await getchar(0); restore(); ttyMode(hooks); const key = getchar();",
  ],
  ["in a mode that starts during the wait", "const key = getchar(); ttyMode(hooks);"],
  ["after ttyChars during the wait", "ttyMode(hooks); const key = getchar(); ttyChars();"],
  [
    "after a child has had the terminal",
    'ttyMode(hooks); await getchar(0); children.execSync("true", { stdio: "inherit" }); const key = getchar();',
  ],
])("%s, a key and then ^C end a program that is busy with a child's output", async (_, wait) => {
  await start(`const children = require("child_process"); ${wait}
    const child = children.spawn("sh", ["-c", "read line; echo output; touch written; read line"]);
    child.stdout.once("data", () => { ${BUSY} });
    await usleep(20_000);
    child.stdin.write("\\n");
    while (!fs.existsSync("written"));
    log("ready");
    while (!fs.existsSync("typed"));`);
  await logWith("ready");
  keys("a");
  await pause(100);
  writeFile("typed", "");
  await typeWhileBusy("C-c");
  await untilGone();
  expect(await report()).toBe("enter ready busy leave status 130 same. ");
});

describe.each([
  ["an async", "await getchar(0)"],
  ["a Sync", "getcharSync(0)"],
])("when the last mode of %s program ends", (_, poll) => {
  const AFTER = 'log("after"); await usleep(50_000);';

  test.each([
    ["just before restore()", `const restore = ttyMode(); ${poll}; ${BUSY} restore();`],
    ["during leave", `const restore = ttyMode({ leave() { ${BUSY} } }); ${poll}; restore();`],
    [
      "behind a resize",
      `process.on("SIGWINCH", () => {}); const restore = ttyMode(); ${poll};
      process.kill(process.pid, "SIGWINCH"); ${BUSY} restore();`,
    ],
  ])("a ^C that came %s has its effect", async (_, body) => {
    await start(body + AFTER);
    await typeWhileBusy("C-c");
    await untilGone();
    expect(await report()).toBe("busy status 130 same. ");
  });

  test("so has one that comes as the listeners are removed", async () => {
    await start(`const restore = ttyMode(); ${poll};
      const { off } = process;
      process.off = (name, listener) => {
        if (name === "SIGINT") process.kill(process.pid, name);
        return off.call(process, name, listener);
      };
      log("ending"); restore(); ${AFTER}`);
    await logWith("ending");
    await untilGone();
    expect(await report()).toBe("ending status 130 same. ");
  });

  test("a ^Z stops it once, and the next mode is not disturbed", async () => {
    await start(`const restore = ttyMode(); ${poll}; ${BUSY} restore();
      ttyMode(hooks)(); ttyMode(hooks); ${AFTER}`);
    await typeWhileBusy("C-z");
    await untilStopped();
    expect(await report()).toBe("busy status 148 same. ");
    type("fg");
    await untilGone();
    expect(await report()).toMatch(/same\. enter leave enter after leave status 0 same\. $/);
  });

  test("a ^Z that an fg has already answered does not stop it", async () => {
    await start(`const restore = ttyMode(); ${poll}; ${BUSY} restore(); ${AFTER}`, { launch: LAUNCHERS["by sh -c"] });
    await logWith("busy");
    keys("C-z");
    await shown("Stopped");
    type("(sleep 0.3; touch go) & fg %1");
    expect(await logWith("after")).toBe("busy after ");
  });

  test("a ^C that was ignored before the mode stays ignored", async () => {
    await start(`${poll}; const ignore = () => {};
      process.on("SIGINT", ignore); ${BUSY} process.off("SIGINT", ignore);
      ttyMode()(); ${AFTER}`);
    await typeWhileBusy("C-c");
    await untilGone();
    expect(await report()).toBe("busy after status 0 same. ");
  });
});

test("restore() leaves an async program's own listeners to the event loop", async () => {
  await start(`const restore = ttyMode();
    for (const name of ["SIGWINCH", "SIGINT"]) process.on(name, () => log(name)).kill(process.pid, name);
    restore(); log("restored"); await usleep(50_000);`);
  await logWith("restored");
  await untilGone();
  expect(await report()).toBe("restored SIGWINCH SIGINT status 0 same. ");
});
