// termcap-ts/tty on a real pseudo-terminal, under a shell with job control.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT, writeFile } from "../support/helpers";
import { NODE, open, screenWith, stopTmux, tmux, until } from "../support/tmux";

afterEach(stopTmux);

const file = (name) => `${process.env.HOME}/${name}`;
const logged = () => readFileSync(file("log"), "latin1");
const logWith = (wanted) => until(logged, wanted);
const keys = (...names) => tmux("send-keys", "-t", "shell", ...names);
const type = (line) => keys(line, "Enter");
const signal = (name) => process.kill(Number(readFileSync(file("pid"), "latin1")), name);

/** Unlike bash, dash does not put the modes right when a job stops or dies, so it hides nothing. */
async function start(body, { before = "", env = "" } = {}) {
  writeFile("log", "");
  writeFile(
    "program.js",
    `const fs = require("node:fs");
    const { tgetent } = require("${ROOT}");
    const { EOF, TIMEOUT, fputs, getchar, getcharSync, getkey, ttyMode, ttySize, usleep, usleepSync } = require("${ROOT}/dist/tty.js");
    const log = (word) => fs.appendFileSync("${file("log")}", word + " ");
    const hooks = { enter: () => (log("enter"), fputs("[shown]")), leave: () => (fputs("[left]"), log("leave")) };
    fs.writeFileSync("${file("pid")}", String(process.pid));
    tgetent(null, "xterm");
    (async () => { ${body} })();`,
  );
  writeFile(
    "report",
    `[ "$(stty -g)" = "$(cat ${file("modes")})" ] && modes=same; printf "status $1 \${modes:-changed}. " >>${file("log")}`,
  );
  open("shell", "ulimit -c 0; PS1='ready> ' dash -i");
  await screenWith("shell", "ready>");
  type(`stty tab3; stty -g >${file("modes")}; ${before} ${env} ${NODE} ${file("program.js")}`);
}

/** Once the shell has the terminal back. */
async function report() {
  await screenWith("shell", /ready>\s*$/);
  const before = logged().length;
  type(`sh ${file("report")} $?`);
  await until(() => logged().slice(before), ". ");
  return logged();
}

const WAITS = {
  "a wait": "await getchar();",
  "an animation": "for (;;) await usleep(1000);",
  "a loop that polls": "for (;;) await getchar(0);",
  getcharSync: "getcharSync();",
  "a timed getcharSync": "for (;;) getcharSync(20);",
  "a busy animation with usleepSync":
    "for (;;) { for (const end = Date.now() + 20; Date.now() < end;); usleepSync(100); }",
};
const ASYNC = Object.keys(WAITS).slice(0, 3);

describe("leave runs once, the modes are put back, and the status is a C program's", () => {
  test.each([
    ["a normal end", "await getchar(1);", 0],
    ["process.exit", "process.exit(7);", 7],
    ["the function that ttyMode returns", "done(); done();", 0],
    ["a mode inside a mode, ended out of order", "const inner = ttyMode({ raw: true }); done(); inner();", 0],
    ["a blocking call", "usleepSync(1000);", 0],
  ])("after %s", async (_, rest, status) => {
    await start(`const done = ttyMode(hooks); ${rest}`);
    await logWith("leave");
    expect(await report()).toBe(`enter leave status ${status} same. `);
  });

  test("after an uncaught error, whose message comes last", async () => {
    await start('ttyMode(hooks); await usleep(0); throw "oh dear";');
    expect(await screenWith("shell", "oh dear")).toMatch(/\[shown\]\[left\][^]*oh dear/);
    expect(await report()).toBe("enter leave status 1 same. ");
  });

  test.each([
    ...Object.keys(WAITS).map((wait) => ["C-c", wait, 130]),
    ...ASYNC.flatMap((wait) => [
      ["SIGTERM", wait, 143],
      ["SIGHUP", wait, 129],
    ]),
    ["SIGINT", "getcharSync", 130],
    ["C-\\", "a wait", 131],
  ])("after %s in %s", async (cause, wait, status) => {
    await start(`ttyMode(hooks); ${WAITS[wait]}`);
    await screenWith("shell", "[shown]");
    // At the instant that a blocking read begins, a SIGINT from outside would wait for the next key.
    if (cause === "SIGINT") await pause(500);
    if (cause.startsWith("SIG")) signal(cause);
    else keys(cause);
    await screenWith("shell", "[left]");
    expect(await report()).toBe(`enter leave status ${status} same. `);
  });

  test.each(Object.keys(WAITS))("after ^Z in %s, and fg enters again at the new size", async (wait) => {
    await start(
      `ttyMode({ ...hooks, enter: () => (hooks.enter(), fputs(JSON.stringify(ttySize()))) }); ${WAITS[wait]}`,
    );
    await screenWith("shell", '[shown]{"rows":20,"columns":70}');
    keys("C-z");
    await screenWith("shell", "Stopped");
    expect(await report()).toBe("enter leave status 148 same. ");
    tmux("resize-window", "-t", "shell", "-x", "90", "-y", "30");
    type("until [ \"$(stty size)\" = '30 90' ]; do sleep 0.1; done; fg");
    await screenWith("shell", '[shown]{"rows":30,"columns":90}');
    keys("C-c");
    await logWith(/enter leave $/);
    expect(await report()).toMatch(/ enter leave status 130 same\. $/);
  });
});

test("SIGTERM ends a blocking wait", async () => {
  await start("ttyMode(hooks); getcharSync();");
  await screenWith("shell", "[shown]");
  signal("SIGTERM");
  await screenWith("shell", "Terminated");
  keys("C-j");
  expect(await screenWith("shell", /Terminated[^]*ready>/)).not.toContain("[left]");
});

test.each(["await getchar()", "getcharSync()"])("a program's own listener decides what ^C does in %s", async (read) => {
  await start(`process.on("SIGINT", () => log("heard")); ttyMode(hooks); log(${read});`);
  await screenWith("shell", "[shown]");
  keys("C-c");
  await logWith("heard");
  keys("x");
  await logWith("leave");
  expect(await report()).toBe("enter heard 120 leave status 0 same. ");
});

test.each(["await getchar()", "getcharSync()"])("a terminal that goes away gives EOF to %s", async (read) => {
  await start(`process.on("SIGHUP", () => {}); ttyMode(hooks); log(${read}); process.on("exit", () => log("exit"));`);
  await screenWith("shell", "[shown]");
  stopTmux();
  expect(await logWith("exit")).toBe("enter -1 leave exit ");
});

test("the SIGCONT of a hang-up does not enter again", async () => {
  await start(`process.on("SIGHUP", () => {}); ttyMode(hooks); await getchar();
    process.kill(process.pid, "SIGCONT"); await usleep(50_000); process.on("exit", () => log("exit"));`);
  await screenWith("shell", "[shown]");
  stopTmux();
  expect(await logWith("exit")).toBe("enter leave exit ");
});

test("after a stop that cannot be caught, fg enters again", async () => {
  await start("ttyMode(hooks); await getchar();");
  await screenWith("shell", "[shown]");
  signal("SIGSTOP");
  await screenWith("shell", "Stopped");
  type("fg");
  await logWith("enter leave enter ");
  keys("x");
  expect(await logWith(/(leave.*){2}/)).toBe("enter leave enter leave ");
});

test("when the window is closed, leave runs to its end, once", async () => {
  await start('ttyMode({ ...hooks, leave: () => (fputs("\\n"), log("leave")) }); await usleep(60e6);');
  await screenWith("shell", "[shown]");
  stopTmux();
  expect(await logWith("leave")).toBe("enter leave ");
});

describe("modes", () => {
  test.each([
    ["{}", ["Enter", "C-v"], "10 22", /\[shown\]\n\t?\s*x/],
    ["{ crmod: false }", ["Enter", "C-j"], "13 10", /\[shown\]\n {7}x/],
    ["{ raw: true }", ["C-c", "C-z", "C-s"], "3 26 19", /\[shown\]\nx/],
    ["{ echo: true }", ["a", "b"], "97 98", /\[shown\]\nxab/],
  ])("%s", async (options, typed, bytes, screen) => {
    await start(
      `ttyMode({ ...hooks, ...${options} }); fputs("\\nx"); for (let i = 0; i < ${typed.length}; i++) log(await getchar());`,
    );
    await screenWith("shell", /\n *x\s*$/);
    keys(...typed);
    expect(await logWith("leave")).toBe(`enter ${bytes} leave `);
    expect(await screenWith("shell", "[left]")).toMatch(screen);
  });

  test("tabs are not expanded", async () => {
    await start('ttyMode(hooks); log(/tab\\d/.exec(require("child_process").execSync("stty -a", { stdio: [0] })));');
    expect(await logWith("leave")).toBe("enter tab0 leave ");
  });

  test("with no stty, Node's raw mode serves, and ^C still ends the program", async () => {
    await start("ttyMode(hooks); for (;;) log(await getchar());", { env: "PATH=/nowhere" });
    await screenWith("shell", "[shown]");
    keys("a", "Enter");
    await logWith("10");
    keys("C-c");
    await logWith("leave");
    expect(await report()).toBe("enter 97 10 leave status 130 same. ");
  });
});

describe("input", () => {
  const KEYS = 'ttyMode(hooks); for (let key; (key = await getkey(["ku", "kd", "kDN5"])) !== 113;) log(key);';

  test("a key may come in parts", async () => {
    await start(KEYS, { env: "ESCDELAY=60000" });
    await screenWith("shell", "[shown]");
    for (const part of ["1b", "4f", "41 1b 4f", "42 1b 5b 31 3b", "35 42 1b 4f", "78 71"]) {
      keys("-H", ...part.split(" "));
      await pause(80);
    }
    expect(await logWith("leave")).toBe("enter ku kd kDN5 27 79 120 leave ");
  });

  test("a lone Escape arrives with nothing after it", async () => {
    await start(KEYS);
    await screenWith("shell", "[shown]");
    keys("Escape");
    expect(await logWith("27")).toBe("enter 27 ");
  });

  test("timeouts pass, and take nothing that comes later", async () => {
    await start(`ttyMode(hooks);
      log([await getchar(0), await getchar(20), await getkey(["ku"], 20), getcharSync(0), getcharSync(20)]);
      log([await getchar(60_000), getcharSync(60_000)]);`);
    await logWith("-2 ");
    keys("a", "b");
    expect(await logWith("leave")).toBe("enter -2,-2,-2,-2,-2 97,98 leave ");
  });

  const TEXT = Array.from({ length: 20_000 }, (_, i) => `${i}`.padStart(5, "\x1b")).join("");
  const digest = (text) => createHash("sha1").update(text).digest("hex");
  const MIXED = `ttyMode(hooks);
    const bytes = [];
    const reads = [getchar, getcharSync, () => getkey(["ku"], 5), () => getcharSync(1), () => getchar(0)];
    for (let i = 0, byte; byte !== EOF && byte !== 46; i++) {
      byte = await reads[Math.floor(i / 7) % reads.length]();
      if (byte >= 0) bytes.push(byte);
      if (i % 9000 === 0) await usleep(2000);
    }
    log(require("node:crypto").createHash("sha1").update(Buffer.from(bytes)).digest("hex"));`;

  test("a 100 KB paste loses nothing to async and Sync reads in turn", async () => {
    await start(MIXED);
    await screenWith("shell", "[shown]");
    tmux("load-buffer", writeFile("paste", `${TEXT}.`));
    tmux("paste-buffer", "-t", "shell");
    expect(await logWith("leave")).toBe(`enter ${digest(`${TEXT}.`)} leave `);
  });

  test.each([
    ["a slow pipe", (path) => `(head -c 50001 ${path}; sleep 0.3; tail -c +50002 ${path}) |`],
    ["a file", (path) => `<${path}`],
  ])("nor does %s, which is read to its end", async (_, from) => {
    await start(MIXED, { before: from(writeFile("text", TEXT)) });
    await logWith("leave");
    expect(await report()).toBe(`enter ${digest(TEXT)} leave status 0 same. `);
  });
});
