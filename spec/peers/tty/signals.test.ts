import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux, tmux } from "../../support/tmux";
import { file, keys, logged, logWith, report, shown, signal, start, type, untilGone, untilStopped } from "./session";
import { allowOneLostRace, EVENTS, LAUNCHERS, startReading, WAITS as READS } from "./table";

afterEach(stopTmux);

const WAITS = {
  "a wait": "await getchar();",
  "an animation": "for (;;) await usleep(1000);",
  "a loop that polls": "for (;;) await getchar(0);",
  getcharSync: "getcharSync();",
  "a timed getcharSync": "for (;;) getcharSync(20);",
  "a busy animation with usleepSync":
    "for (;;) { for (const end = Date.now() + 20; Date.now() < end;); usleepSync(100); }",
};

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
    expect(await shown("oh dear")).toMatch(/\[shown\]\[left\][^]*oh dear/);
    expect(await report()).toBe("enter leave status 1 same. ");
  });

  test.each([
    ...Object.keys(WAITS).map((wait) => ["C-c", wait, 130]),
    ...Object.keys(WAITS).flatMap((wait) => [
      ["SIGTERM", wait, 143],
      ["SIGHUP", wait, 129],
      ["SIGINT", wait, 130],
      ["SIGQUIT", wait, 131],
    ]),
  ])("after %s in %s", async (cause, wait, status) => {
    await start(`ttyMode(hooks); ${WAITS[wait]}`);
    await shown("[shown]");
    if (cause.startsWith("SIG")) signal(cause);
    else keys(cause);
    await shown("[left]");
    expect(await report()).toBe(`enter leave status ${status} same. `);
  });

  test.each(Object.keys(WAITS))("after ^Z in %s, and fg enters again at the new size", async (wait) => {
    await start(
      `ttyMode({ ...hooks, enter: () => (hooks.enter(), fputs(JSON.stringify(ttySize()))) }); ${WAITS[wait]}`,
    );
    await shown('[shown]{"rows":20,"columns":70}');
    keys("C-z");
    await shown("Stopped");
    expect(await report()).toBe("enter leave status 148 same. ");
    tmux("resize-window", "-t", "shell", "-x", "90", "-y", "30");
    type("until [ \"$(stty size)\" = '30 90' ]; do sleep 0.1; done; fg");
    await shown('[shown]{"rows":30,"columns":90}');
    keys("C-c");
    await logWith(/enter leave $/);
    expect(await report()).toMatch(/ enter leave status 130 same\. $/);
  });
});

test.each(["await getchar()", "getcharSync()"])("a program's own listener decides what ^C does in %s", async (read) => {
  await start(`process.on("SIGINT", () => log("heard")); ttyMode(hooks); log(${read});`);
  await shown("[shown]");
  keys("C-c");
  await logWith("heard");
  keys("x");
  await logWith("leave");
  expect(await report()).toBe("enter heard 120 leave status 0 same. ");
});

test.each(["await getchar()", "getcharSync()"])("a terminal that goes away gives EOF to %s", async (read) => {
  await start(`process.on("SIGHUP", () => {}); ttyMode(hooks); log(${read}); process.on("exit", () => log("exit"));`);
  await shown("[shown]");
  stopTmux();
  expect(await logWith("exit")).toBe("enter -1 leave exit ");
});

test("the SIGCONT of a hang-up does not enter again", async () => {
  await start(`process.on("SIGHUP", () => {}); ttyMode(hooks); await getchar();
    process.kill(process.pid, "SIGCONT"); await usleep(50_000); process.on("exit", () => log("exit"));`);
  await shown("[shown]");
  stopTmux();
  expect(await logWith("exit")).toBe("enter leave exit ");
});

test("after a stop that cannot be caught, fg enters again", async () => {
  await start("ttyMode(hooks); await getchar();");
  await shown("[shown]");
  signal("SIGSTOP");
  await shown("Stopped");
  type("fg");
  await logWith("enter leave enter ");
  keys("x");
  expect(await logWith(/(leave.*){2}/)).toBe("enter leave enter leave ");
});

test("when the window is closed, leave runs to its end, once", async () => {
  await start('ttyMode({ ...hooks, leave: () => (fputs("\\n"), log("leave")) }); await usleep(60e6);');
  await shown("[shown]");
  stopTmux();
  expect(await logWith("leave")).toBe("enter leave ");
});

describe.each(Object.keys(READS))("waiting %s", (wait) => {
  describe("with a slow leave", () => {
    if (wait !== "async") allowOneLostRace();

    test.each(["directly", "by sh -c"])("two ^Z at once, launched %s, are undone by one fg", async (launcher) => {
      // Without noflsh, the second may wipe out the shell's prompt.
      const launch = (command) => `stty noflsh; stty -g >modes; ${LAUNCHERS[launcher](command)}`;
      // A ^Z that comes just as the process stops itself needs a second fg. `leave` waits, so that both come before that.
      const prelude = 'const { leave } = hooks; hooks.leave = () => { while (!fs.existsSync("typed")); leave(); };';
      await startReading(READS[wait], { launch }, prelude);
      keys("C-z");
      await Promise.all([EVENTS["^Z and fg"](), pause(100).then(() => writeFile("typed", ""))]);
    });

    test("under a launcher, an fg that comes during a slow leave brings the job back", async () => {
      const prelude = 'const { leave } = hooks; hooks.leave = () => { while (!fs.existsSync("go")); leave(); };';
      await startReading(READS[wait], { launch: LAUNCHERS["by sh -c"] }, prelude);
      keys("C-z");
      await shown("Stopped");
      type("(sleep 0.3; touch go) & fg %1");
      await logWith("leave enter ");
      keys("b");
      expect(await logWith("98")).toBe("enter 97 leave enter 98 ");
    });
  });

  test("^C ends a script that would start the program again", async () => {
    await startReading(READS[wait], { launch: (command) => `sh -c '${command}; ${command}'` });
    await EVENTS["^C"]();
  });

  test.each([
    ["^C", "directly"],
    ["^C", "by npm run"],
    ["SIGTERM", "directly"],
  ])("beside signal-exit, %s still ends a program launched %s, and both clean up", async (event, launcher) => {
    const prelude = `require("${ROOT}/node_modules/signal-exit").onExit(() => void fs.writeFileSync("cleaned", "yes"));`;
    await startReading(READS[wait], { launch: LAUNCHERS[launcher] }, prelude);
    await EVENTS[event]();
    expect(readFileSync(file("cleaned"), "latin1")).toBe("yes");
  });

  test("after bg it stops again, and kill ends it while it is stopped", async () => {
    await startReading(READS[wait], { shell: "bash" });
    keys("C-z");
    await untilStopped();
    type("bg; wait %1; echo stopped $?; kill %1");
    await shown("stopped 150");
    await untilGone();
    expect(logged()).toBe("enter 97 leave ");
  });

  test.each([
    ["a listener of its own", 'process.on("SIGTERM", () => (log("clean"), process.exit()));'],
    ["signal-exit", `require("${ROOT}/node_modules/signal-exit").onExit(() => log("clean"));`],
  ])("the shell's kill ends a stopped job that has %s", async (_, prelude) => {
    await startReading(READS[wait], { shell: "bash" }, prelude);
    keys("C-z");
    await untilStopped();
    type("kill %1");
    await untilGone();
    expect(logged()).toBe("enter 97 leave clean ");
  });

  // The way that macOS, Bun and Deno take.
  const allowance = wait === "mixed" ? ", but a resize is allowed to be reported twice" : "";
  test.each(["^C", "^\\", "^Z and fg", "a resize"])(`with no /proc, %s acts in full${allowance}`, async (event) => {
    const prelude = 'Object.defineProperty(process, "platform", { value: "darwin" }); fs.readFileSync = undefined;';
    // Here a Sync wait can lose the race with a launcher's stop, as docs/tty.md says.
    const launcher = event === "^Z and fg" && wait !== "async" ? "directly" : "by sh -c";
    await startReading(READS[wait], { launch: LAUNCHERS[launcher] }, prelude);
    // Between the two kinds of wait, both the loop and the helper may report a resize, as docs/tty.md says too.
    await EVENTS[event](wait === "mixed" ? 2 : 1);
  });
});

test("with no /proc, SIGTERM ends a Sync wait, and the shell's ^C and ^Z are as they were", async () => {
  await startReading(READS.Sync, {}, 'Object.defineProperty(process, "platform", { value: "darwin" });');
  signal("SIGTERM");
  await shown("Terminated");
  keys("stty -a", "C-j");
  expect(await shown("isig")).toMatch(/intr = \^C;[^]*susp = \^Z;[^]*\nisig/);
});

test("with no /proc, a Sync wait still hears ^C after many hundreds of resizes", async () => {
  await start(`Object.defineProperty(process, "platform", { value: "darwin" }); ttyMode(); usleepSync(0);
    for (let i = 0; i < 800; i++) { process.kill(0, "SIGWINCH"); usleepSync(1000); }
    ttyMode(hooks); getcharSync();`);
  await shown("[shown]");
  keys("C-c");
  await logWith("leave");
  expect(await report()).toBe("enter leave status 130 same. ");
});

test("a ^Z and an fg that both come while the program is busy do not stop it for good", async () => {
  const busy = 'ttyMode(hooks); await usleep(0); while (!fs.existsSync("go")); log(await getchar());';
  await start(busy, { launch: LAUNCHERS["by sh -c"] });
  await shown("[shown]");
  keys("C-z");
  await shown("Stopped");
  type("(sleep 0.3; touch go) & fg %1");
  await logWith("enter leave enter ");
  keys("a");
  expect(await logWith("97")).toMatch(/^enter leave enter 97 /);
});

test("a program that starts in the background waits for fg before it enters", async () => {
  await start("ttyMode(hooks); log(await getchar());", {
    launch: (command) => `${command} & wait; echo waited`,
    shell: "bash",
  });
  await shown(/^waited/m);
  expect(logged()).toBe("");
  type("fg");
  await shown("[shown]");
  keys("a");
  expect(await logWith("leave")).toBe("enter 97 leave ");
});

test("a program can suspend itself from raw mode", async () => {
  await start('ttyMode({ ...hooks, raw: true }); process.kill(0, "SIGTSTP"); log(getcharSync());');
  await logWith("leave");
  await untilStopped();
  expect(await report()).toBe("enter leave status 148 same. ");
});

test("where neither /proc nor sh can be used, fg enters just once", async () => {
  const prelude = `Object.defineProperty(process, "platform", { value: "darwin" }); fs.mkdtempSync = undefined;`;
  await startReading(READS.async, {}, prelude);
  await EVENTS["^Z and fg"]();
});

test("after bg no timer runs, and fg enters just once", async () => {
  await start(
    `let isIn; ttyMode({ enter: () => ((isIn = true), hooks.enter()), leave: () => ((isIn = false), hooks.leave()) });
    setInterval(() => isIn || log("stray"), 1); log(await getchar()); process.exit();`,
    { shell: "bash" },
  );
  await shown("[shown]");
  keys("C-z");
  await untilStopped();
  type("bg; wait %1; fg");
  await logWith("leave enter");
  keys("a");
  expect(await logWith("97 leave")).toBe("enter leave enter 97 leave ");
});

test("after a stop that cannot be caught, enter runs before a SIGCONT listener", async () => {
  await start('process.on("SIGCONT", () => log("draw")); ttyMode(hooks); await getchar();');
  await shown("[shown]");
  signal("SIGSTOP");
  await shown("Stopped");
  type("fg");
  expect(await logWith(/(\w+ ){4}/)).toBe("enter leave enter draw ");
});
