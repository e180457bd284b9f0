// A mode beside children, other copies of the package, and a program that wants nothing done behind its back.
import { cpSync, readFileSync } from "node:fs";
import { ROOT } from "../../support/helpers";
import { stopTmux } from "../../support/tmux";
import { file, keys, logWith, report, shown, start, type, untilGone, untilStopped } from "./session";
import { allowOneLostRace, EVENTS, LAUNCHERS, startReading, WAITS } from "./table";

afterEach(stopTmux);

const NO_PIPE = 'Object.defineProperty(process, "platform", { value: "darwin" });';

test("with no Sync call there is no thread or helper, no probe before restore(), and no listener stays", async () => {
  await start(`const did = [];
    const watch = (object, name) => {
      const real = object[name];
      object[name] = function (...args) { did.push(name + " " + args[0]); return new.target ? new real(...args) : real(...args); };
    };
    watch(process, "kill"); watch(fs, "readdirSync"); watch(require("child_process"), "spawn"); watch(require("worker_threads"), "Worker");
    for (const stream of [process.stdin, process.stdout]) {
      let handle = stream._handle;
      const isOurs = () => /dist.(tty|system)/.test(new Error().stack.split("\\n")[3]);
      const get = () => (isOurs() && did.push("_handle " + stream.fd), handle);
      Object.defineProperty(stream, "_handle", { get, set: (to) => (handle = to) });
    }
    const signals = () => process.eventNames().filter((name) => /^SIG/.test(String(name))).join();
    const before = signals();
    const restore = ttyMode(hooks);
    await getkey(["ku"]); await usleep(0); ttySize(); ttyChars();
    did.push("restore"); restore(); ttyMode()();
    log(JSON.stringify([did.join(), signals() === before]));`);
  await shown("[shown]");
  keys("a");
  expect(await logWith("]")).toBe('enter leave ["_handle 0,_handle 0,restore,readdirSync /proc/self/fd",true] ');
});

test.each([
  ["an async", "await getchar(1)", "await usleep(20_000)"],
  ["a Sync", "getcharSync(1)", "usleepSync(20_000)"],
])("after ^Z and fg in %s wait, a child can still read the terminal", async (_, read, wait) => {
  await start(`ttyMode(hooks); ${read}; await usleep(0);
    require("child_process").spawn("sh", ["-c", "echo reading; head -c 1 >key 2>&1; mv key done"], { stdio: "inherit" });
    while (!fs.existsSync("done")) ${wait};
    log(fs.readFileSync("done"));`);
  await shown("reading");
  keys("C-z");
  await untilStopped();
  await report();
  type("fg");
  await logWith(/\. enter $/);
  keys("a");
  expect(await logWith(/\. enter .*leave/s)).toMatch(/\. enter a leave $/);
});

describe.each([
  ["with libuv's pipe", ""],
  ["with the helper sh", NO_PIPE],
])("%s", (_, prelude) => {
  test.each(["", "getcharSync(1);"])("a ^C at a shell escape ends only the child (%j first)", async (first) => {
    await start(`${prelude} const ignore = () => {};
      const restore = ttyMode(); ${first} restore();
      process.on("SIGINT", ignore);
      require("child_process").spawnSync("sh", ["-c", "echo escaped; exec sleep 60"], { stdio: "inherit" });
      for (const end = Date.now() + 200; Date.now() < end;); // The helper has reported by now.
      process.off("SIGINT", ignore);
      ttyMode(hooks); log(getcharSync());`);
    await shown("escaped");
    keys("C-c");
    await shown("[shown]");
    keys("a");
    await logWith("leave");
    expect(await report()).toBe("enter 97 leave status 0 same. ");
  });

  test.each(Object.keys(WAITS))("a SIGCONT listener hears fg, and the mode is entered once: %s", async (wait) => {
    const listen = 'process.on("SIGCONT", () => fs.writeFileSync("continued", "yes"));';
    await startReading(WAITS[wait], {}, prelude + listen);
    await EVENTS["^Z and fg"]();
    expect(readFileSync(file("continued"), "latin1")).toBe("yes");
  });
});

describe.each(Object.keys(WAITS))("two installed copies that each hold a mode, waiting %s", (wait) => {
  async function startBoth(isInner, launch, prelude = "") {
    for (const name of ["dist", "package.json"]) cpSync(`${ROOT}/${name}`, file(`copy/${name}`), { recursive: true });
    const other = `require("./copy/dist/tty.js").ttyMode`;
    const [outer, inner] = isInner ? [other, "ttyMode"] : ["ttyMode", other];
    await start(
      `${prelude} ${outer}({ enter: () => log("("), leave: () => log(")") }); ${inner}({ ...hooks, crmod: false });
      for (let key; ; ) if ((key = ${WAITS[wait]}) !== TIMEOUT) log(key);`,
      { launch },
    );
    await shown("[shown]");
    keys("a");
    await logWith("97");
  }

  describe("after ^Z", () => {
    if (wait !== "async") allowOneLostRace();

    test.each([
      [true, "directly"],
      [false, "directly"],
      [true, "by sh -c"],
    ])("stop once and end in order (the inner one waits: %j; launched %s)", async (isInner, launcher) => {
      await startBoth(isInner, LAUNCHERS[launcher]);
      keys("C-z");
      await untilStopped();
      expect(await report()).toBe("( enter 97 leave ) status 148 same. ");
      type("fg");
      await logWith(/\. \( enter $/);
      keys("Enter");
      await logWith("13");
      keys("C-c");
      await untilGone();
      expect(await report()).toMatch(/same\. \( enter 13 leave \) status 130 same\. $/);
    });
  });

  test("end beside signal-exit", async () => {
    await startBoth(
      true,
      LAUNCHERS.directly,
      `require("${ROOT}/node_modules/signal-exit").onExit(() => log("clean"));`,
    );
    keys("C-c");
    await untilGone();
    expect(await report()).toBe("( enter 97 clean leave ) status 130 same. ");
  });
});

test.each([
  ["async", "await getchar(1)"],
  ["Sync", "getcharSync(1)"],
])("ttySize leaves no descriptor open, and the output works: %s", async (_, wait) => {
  await start(`const count = () => fs.readdirSync("/proc/self/fd").length;
    ${wait}; ttySize(); ttySize(2); await usleep(0);
    const before = count();
    for (let i = 0; i < 100; i++) ttySize(1 + (i % 2));
    await usleep(0); log(count() - before); console.log("still there");`);
  await shown("still there");
  expect(await logWith(" ")).toBe("0 ");
});

test("ttySize in a beforeExit listener lets the program end", async () => {
  await start(
    'process.on("beforeExit", () => log([ttySize().rows, ttySize().columns])).on("exit", () => log("exit"));',
  );
  expect(await logWith(/exit|20.*20/)).toBe("20,70 exit ");
});

test("with a mode on, fs.readSync(0) waits for a key, even though process.stdin has been opened", async () => {
  await start("process.stdin.isTTY; ttyMode(hooks); usleep(0); log(fs.readSync(0, Buffer.alloc(1)));");
  await shown("[shown]");
  keys("a");
  expect(await logWith("leave")).toBe("enter 1 leave ");
});

test.each([
  ["off a terminal", "", (command) => `echo | ${command} | cat`],
  ["where libuv's pipe cannot be read", NO_PIPE, LAUNCHERS.directly],
])("%s, restore() sends no signal and starts no helper", async (_, prelude, launch) => {
  await start(
    `${prelude} const did = []; require("child_process").spawn = (...args) => did.push(args);
    process.on("SIGURG", (name) => did.push(name));
    ttyMode()(); await usleep(0); log(JSON.stringify(did));`,
    { launch },
  );
  expect(await logWith("]")).toBe("[] ");
});

test("while a wait is reading keys, a change of modes does not make the stream block", async () => {
  await start(`getchar(); ttyMode(); ttyChars();
    log(parseInt(/flags:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/fdinfo/0"))[1], 8) & fs.constants.O_NONBLOCK ? "free" : "blocks");`);
  expect(await logWith(" ")).toBe("free ");
});

test("a Sync wait in a worker still times out after the main thread has opened process.stdin", async () => {
  const worker = `const { getcharSync } = require("${ROOT}/dist/tty.js"), { parentPort } = require("worker_threads");
    getcharSync(1); parentPort.once("message", () => parentPort.postMessage(getcharSync(1))).postMessage("polled");`;
  await start(`const worker = new (require("worker_threads").Worker)(${JSON.stringify(worker)}, { eval: true });
    worker.once("message", () => {
      process.stdin.isTTY; require("child_process").spawnSync("true", { stdio: "inherit" });
      worker.on("message", log).postMessage("go");
    });`);
  expect(await logWith(" ")).toBe("-2 ");
});

test.each(["await getchar()", "getcharSync()"])(
  "after %s and the mode's end, fs.readSync(0) waits for a line",
  async (read) => {
    await start(`const restore = ttyMode(hooks); ${read}; restore(); log(fs.readSync(0, Buffer.alloc(9)));`);
    await shown("[shown]");
    keys("a");
    await logWith("leave");
    type("bob");
    expect(await logWith(/leave \d/)).toBe("enter leave 4 ");
  },
);

test("a leave may hold a mode of its own", async () => {
  await start(
    'ttyMode({ ...hooks, leave() { ttyMode({ raw: true, enter: () => log("inner") })(); hooks.leave(); } });',
  );
  await logWith("leave");
  expect(await report()).toBe("enter inner leave status 0 same. ");
});
