// The two C examples beside their ports, each under a shell with job control.
import { readFileSync } from "node:fs";
import { ROOT, writeFile } from "../support/helpers";
import { NODE, open, screenWith, stopTmux, tmux } from "../support/tmux";
import { compileC } from "./ncurses";

afterEach(stopTmux);

const SESSIONS = ["c", "ts"];
const both = (command, ...args) => SESSIONS.forEach((session) => tmux(command, "-t", session, ...args));

/** Starts both, and gives a function that types keys, waits for a text, and checks that the screens are the same. */
async function startBoth(example, terminal, operand, tidy = (screen) => screen, before = "") {
  const programs = { c: compileC(`docs/examples/${example}.c`, "-ltinfo"), ts: `${NODE} build/${example}.mjs` };
  for (const session of SESSIONS) {
    const script = writeFile(`${session}.sh`, `${before} TERM=${terminal} exec ${programs[session]} ${operand}`);
    open(session, `PS1='> ' RUN=${script} dash -i`);
    await screenWith(session, ">");
  }
  both("send-keys", "sh $RUN", "Enter");
  return async (keys, text) => {
    if (keys.length > 0) both("send-keys", ...keys);
    const [c, ts] = await Promise.all(SESSIONS.map((session) => screenWith(session, text)));
    expect(tidy(ts)).toBe(tidy(c));
    return c;
  };
}

async function stopResizeAndResume(screensAfter, wanted) {
  await screensAfter(["C-z"], /Stopped {2}[^]*>/);
  both("resize-window", "-x", "50", "-y", "12");
  return screensAfter(["until [ \"$(stty size)\" = '12 50' ]; do sleep 0.1; done; fg", "Enter"], wanted);
}

const KEYS = [
  [[], 1],
  [["Down"], 2],
  [["Down", "Down", "x"], 4],
  [["Up"], 3],
  [["Space"], 22],
  [["Space", "Space", "Down"], 42],
  [["b"], 23],
  [["b", "b", "Up"], 1],
];

test.each(["tmux-256color", "screen", "xterm", "vt100"])(
  "the pager and its port show the same screens as %s",
  async (name) => {
    const file = writeFile(
      "text",
      [...Array(60).keys()].map((i) => `text ${i + 1}\t${"wide ".repeat(i % 20)}\n`).join(""),
    );
    const screensAfter = await startBoth("pager", name, file);
    for (const [keys, top] of KEYS) {
      const screen = await screensAfter(keys, ` line ${top} of 60`);
      expect(screen).toMatch(new RegExp(`^text ${top}\\?[^]*\\ntext ${top + 18}\\?.*\\n\x1b\\[\\dm line`));
    }
    await stopResizeAndResume(screensAfter, /^text 1\?[^]*\ntext 11\?.*\n\x1b\[\dm line 1 of 60/);
    await screensAfter(["q"], />\s*$/);
  },
);

test("both pagers read a pipe, and take their keys from the terminal", async () => {
  const screensAfter = await startBoth("pager", "xterm", "", undefined, "seq 50 |");
  await screensAfter([], " line 1 of 50");
  expect(await screensAfter(["Down"], " line 2 of 50")).toMatch(/^2\n3\n/);
  await screensAfter(["q"], />\s*$/);
});

test("the pager's port is no longer than its C", () => {
  const [c, ts] = SESSIONS.map((ending) => readFileSync(`${ROOT}/docs/examples/pager.${ending}`, "utf8"));
  expect(ts.split("\n").length).toBeLessThanOrEqual(c.split("\n").length);
});

test.each(["tmux-256color", "vt100"])("the game and its port show the same screens as %s", async (name) => {
  const screensAfter = await startBoth("coins", name, 900, (screen) => screen.replace(/\d+ s left/, ""));
  await screensAfter([], /^@\n {3}\$\n[^]*0 coins, \d+ s left/);
  await screensAfter(["Up", "Left", "Right", "Right", "Down"], /^\n {2}@\$\n[^]*s left/);
  await screensAfter(["Right"], /^\n {3}@[^]*\$[^]*1 coins, \d+ s left/);
  await stopResizeAndResume(screensAfter, /^\n {3}@(.*\n){10}1 coins, \d+ s left/);
  await screensAfter(["Escape"], /Stopped: 1 coins\n>\s*$/);
});

test("the game's timer ends it", async () => {
  const screensAfter = await startBoth("coins", "tmux-256color", 1);
  await screensAfter([], /Time is up: 0 coins\n>/);
});
