// When its terminal closes, a program must be able to save its work, and must then end.
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux } from "../../support/tmux";
import { logged, logWith, signal, start, untilGone } from "./session";

afterEach(stopTmux);

const UNTIL_GO = 'while (!fs.existsSync("go"));';
const SIGNAL_EXIT_3 = `require("${ROOT}/node_modules/execa/node_modules/signal-exit")(() => {});`;
const SIGNAL_EXIT_4 = `require("${ROOT}/node_modules/signal-exit").onExit(() => {});`;
const LOG_EXIT = 'process.on("exit", (status) => log(status));';

/**
 * Closes the terminal of a program that has logged "ready". Once it has logged "EOF", it is sent the signals in `held`,
 * and then let past `UNTIL_GO`. It has a session of its own, so that no other signal reaches it.
 */
async function hangUp(program, held = ["SIGHUP"]) {
  await start(program, { launch: (command) => `setsid -w ${command}` });
  await logWith("ready");
  stopTmux();
  await logWith("EOF");
  held.forEach(signal);
  writeFile("go", "");
  await untilGone();
  return logged();
}

describe("a program that has read EOF, and ends its mode with the SIGHUP held,", () => {
  const program = (prelude, rest) => `const restore = ttyMode(hooks); ${prelude} log("ready");
    while ((await getchar()) !== EOF);
    log("EOF"); ${UNTIL_GO} ${rest}`;
  const SAVE = 'restore(); await usleep(20_000); log("saved");';

  test.each([
    ["if it is async", ""],
    ["if it has made a Sync wait", "usleepSync(0);"],
    ["if an inner mode has ended", "ttyMode({ raw: true })();"],
  ])("saves %s", async (_, prelude) => {
    expect(await hangUp(program(prelude, SAVE), ["SIGHUP", "SIGCONT"])).toBe("enter ready EOF leave saved ");
  });

  test("is still ended by another held signal", async () => {
    expect(await hangUp(program("", SAVE), ["SIGHUP", "SIGTERM"])).toBe("enter ready EOF leave ");
  });

  test("is not kept alive by the wait for that SIGHUP", async () => {
    expect(await hangUp(program(LOG_EXIT, SAVE))).toBe("enter ready EOF leave saved 0 ");
  });

  test.each([
    ["a timer", "", `${SAVE} setInterval(() => {}, 1000);`],
    ["two modes and a timer", "const inner = ttyMode();", `inner(); ${SAVE} setInterval(() => {}, 1000);`],
    ["a mode for each key", "", `${SAVE} for (;;) { const end = ttyMode(); await getchar(); end(); }`],
    ["a mode for each Sync key", "", `${SAVE} for (;;) { const end = ttyMode(); getcharSync(); end(); }`],
    ["a Sync sleep", "", `${SAVE} usleepSync(600e6);`],
  ])("saves, and then does not live on with %s", async (_, prelude, rest) => {
    expect(await hangUp(program(prelude, rest))).toBe("enter ready EOF leave saved ");
  });

  test("gives that SIGHUP, once, to a listener that it adds later", async () => {
    const rest = `${SAVE} process.on("SIGHUP", () => log("heard")); usleepSync(5.5e6); await usleep(20_000);`;
    expect(await hangUp(program("", rest))).toBe("enter ready EOF leave saved heard ");
  });

  test("lives on if no SIGHUP came", async () => {
    expect(await hangUp(program("", 'restore(); await usleep(6e6); log("alive");'), [])).toBe(
      "enter ready EOF leave alive ",
    );
  });
});

describe("a program that writes to a terminal that has gone", () => {
  const program = (prelude, rest) => `${prelude} ${LOG_EXIT} setInterval(() => {}, 1000); log("ready");
    while (require("tty").isatty(1));
    log("EOF"); ${UNTIL_GO} ${rest}`;
  const listener = (body) => `process.on("SIGHUP", async () => { ${body} log("saved"); process.exit(3); });`;

  test.each([
    ["writes first", listener('fputs("bye\\n");'), ""],
    ["writes, and waits", listener('fputs("bye"); await usleep(20_000);'), ""],
    ["writes in a mode", `ttyMode(); ${listener('fputs("bye\\n");')}`, ""],
    ["stands beside signal-exit's", SIGNAL_EXIT_4 + listener('fputs("bye\\n");'), ""],
    ["runs after one more frame", `ttyMode(); ${listener("")}`, 'fputs("frame\\n");'],
    ["runs in the Sync wait after a frame", `ttyMode(); ${listener("")}`, 'fputs("frame"); usleepSync(60e6);'],
  ])("saves in a SIGHUP listener that %s", async (_, prelude, rest) => {
    expect(await hangUp(program(prelude, rest))).toBe("ready EOF saved 3 ");
  });

  test("ends with 129 at a later write, if its listener does not end it", async () => {
    const rest = 'fputs("first\\n"); log("dropped"); for (;;) { fputs("."); await usleep(10_000); }';
    expect(await hangUp(program('process.on("SIGHUP", () => {});', rest))).toBe("ready EOF dropped 129 ");
  });

  test.each([
    ["no listener", ""],
    ["only a mode's listener", "ttyMode();"],
    ["only signal-exit's listener", SIGNAL_EXIT_4],
    ["only the listeners of two versions of signal-exit", SIGNAL_EXIT_3 + SIGNAL_EXIT_4],
  ])("ends with 129 at once, if it has %s", async (_, prelude) => {
    expect(await hangUp(program(prelude, 'fputs("frame\\n"); log("went on");'), [])).toBe("ready EOF 129 ");
  });
});
