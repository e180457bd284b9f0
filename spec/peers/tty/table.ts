// Each way to launch a program, by each way to wait, by each thing that can happen to it.
import { readdirSync, readFileSync } from "node:fs";
import { writeFile } from "../../support/helpers";
import { stopTmux, tmux, until } from "../../support/tmux";
import { keys, logged, logWith, report, shown, signal, start, type, untilGone, untilStopped } from "./session";

export const LAUNCHERS = {
  directly: (command) => command,
  "by sh -c": (command) => `sh -c '${command}; exit $?'`,
  "by npm run": (command) => {
    writeFile("package.json", JSON.stringify({ scripts: { go: command } }));
    return "npm run --silent --no-update-notifier go";
  },
  "at the end of a pipe": (command) => `echo | ${command}`,
};

export const WAITS = {
  async: "await getchar()",
  Sync: "getcharSync()",
  mixed: "(usleepSync(10_000), await getchar(10))",
};

/** Those that have this test's home, apart from the shell and tmux. */
function strays() {
  return readdirSync("/proc").flatMap((id) => {
    try {
      const command = readFileSync(`/proc/${id}/cmdline`, "latin1").replaceAll("\0", " ");
      const isOurs = readFileSync(`/proc/${id}/environ`, "latin1").includes(`HOME=${process.env.HOME}\0`);
      return isOurs && !/^(tmux|dash -i|bash --norc)/.test(command) ? command : [];
    } catch {
      return [];
    }
  });
}

async function ends(status, mostWinches = 0) {
  await untilGone();
  await until(() => `[${strays()}]`, "[]");
  return expect(await report()).toMatch(
    new RegExp(`(^|\\. )enter 97 (winch 90 ){0,${mostWinches}}leave status ${status} same\\. $`),
  );
}

export const EVENTS = {
  "^C": () => (keys("C-c"), ends(130)),
  // npm and bash go on after a ^\, and so each has a status of its own.
  "^\\": () => (keys("C-\\"), ends("(131|1)")),
  SIGTERM: () => (signal("SIGTERM"), ends(143)),
  async "^Z and fg"() {
    keys("C-z");
    await untilStopped();
    // bash takes a pipeline's status from its first program, which has ended, and Deno stops itself with SIGSTOP.
    expect(await report()).toMatch(/^enter 97 leave status (148|128|147) same\. $/);
    type("fg");
    await logWith(/\. enter $/);
    keys("a");
    await logWith(/\. enter 97 $/);
    keys("q");
    await ends(0);
  },
  /** Bun and Deno may call a listener again when the event loop next turns. */
  async "a resize"(mostWinches = 1) {
    tmux("resize-window", "-t", "shell", "-x", "90", "-y", "30");
    await logWith("winch 90");
    keys("q");
    await ends(0, mostWinches);
  },
  async "a hang-up"() {
    stopTmux();
    await untilGone();
    await until(() => `[${strays()}]`, "[]");
    expect(logged()).toBe("enter 97 leave ");
  },
};

/** It has read one key by the time that this resolves. */
export async function startReading(wait, options, prelude = "") {
  await start(
    `${prelude} process.on("SIGWINCH", () => log("winch " + ttySize().columns));
    ttyMode({ ...hooks, keyboard: true });
    for (let key; (key = ${wait}) !== 113 && key !== EOF;) if (key !== TIMEOUT) log(key);`,
    options,
  );
  await shown("[shown]");
  keys("a");
  await logWith("97");
}

/**
 * A Sync wait can lose the race with a launcher's stop, as docs/tty.md says: about once in a hundred times on a busy machine,
 * if ^Z comes just after a key. This gives each test of the enclosing `describe` a second try, and logs a first failure.
 */
export function allowOneLostRace() {
  beforeAll(() => void jest.retryTimes(1, { logErrorsBeforeRetry: true }));
  afterAll(() => void jest.retryTimes(0));
}

export function testTable(shell) {
  afterEach(stopTmux);
  describe.each(Object.keys(LAUNCHERS))(`under ${shell}, launched %s`, (launcher) => {
    describe.each(Object.keys(WAITS))("and waiting %s, the terminal is put right after", (wait) => {
      describe.each(Object.keys(EVENTS))("%s", (event) => {
        if (event === "^Z and fg" && wait !== "async" && launcher.startsWith("by ")) allowOneLostRace();
        test("in full", async () => {
          await startReading(WAITS[wait], { shell, launch: LAUNCHERS[launcher] });
          await EVENTS[event]();
        });
      });
    });
  });
}
