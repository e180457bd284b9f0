// Plays a native C example beside another form of it, each under a shell with job control, and compares their screens.
import { writeFile } from "../support/helpers";
import { open, screenWith, tmux } from "../support/tmux";
import { compileC } from "./ncurses";

const SESSIONS = ["native", "other"];
const both = (command, ...args) => SESSIONS.forEach((session) => tmux(command, "-t", session, ...args));

/** Starts both, and gives a function that types keys, waits for a text, and checks that the screens are the same. */
async function startBoth(example, other, terminal, operand, tidy = (screen) => screen, before = "") {
  const programs = { native: compileC(`docs/examples/${example}.c`, "-ltinfo"), other };
  for (const session of SESSIONS) {
    const script = writeFile(`${session}.sh`, `${before} TERM=${terminal} exec ${programs[session]} ${operand}`);
    open(session, `PS1='> ' RUN=${script} dash -i`);
    await screenWith(session, ">");
  }
  both("send-keys", "sh $RUN", "Enter");
  return async (keys, text) => {
    if (keys.length > 0) both("send-keys", ...keys);
    const [wanted, shown] = await Promise.all(SESSIONS.map((session) => screenWith(session, text)));
    expect(tidy(shown)).toBe(tidy(wanted));
    return wanted;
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

export async function comparePagers(pager, terminal) {
  const file = writeFile(
    "text",
    [...Array(60).keys()].map((i) => `text ${i + 1}\t${"wide ".repeat(i % 20)}\n`).join(""),
  );
  const screensAfter = await startBoth("pager", pager, terminal, file);
  for (const [keys, top] of KEYS) {
    const screen = await screensAfter(keys, ` line ${top} of 60`);
    expect(screen).toMatch(new RegExp(`^text ${top}\\?[^]*\\ntext ${top + 18}\\?.*\\n\x1b\\[\\dm line`));
  }
  await stopResizeAndResume(screensAfter, /^text 1\?[^]*\ntext 11\?.*\n\x1b\[\dm line 1 of 60/);
  await screensAfter(["q"], />\s*$/);
}

export async function comparePagersOnPipe(pager) {
  const screensAfter = await startBoth("pager", pager, "xterm", "", undefined, "seq 50 |");
  await screensAfter([], " line 1 of 50");
  expect(await screensAfter(["Down"], " line 2 of 50")).toMatch(/^2\n3\n/);
  await screensAfter(["q"], />\s*$/);
}

export async function compareGames(coins, terminal) {
  const screensAfter = await startBoth("coins", coins, terminal, 900, (screen) => screen.replace(/\d+ s left/, ""));
  await screensAfter([], /^@\n {3}\$\n[^]*0 coins, \d+ s left/);
  await screensAfter(["Up", "Left", "Right", "Right", "Down"], /^\n {2}@\$\n[^]*s left/);
  await screensAfter(["Right"], /^\n {3}@[^]*\$[^]*1 coins, \d+ s left/);
  await stopResizeAndResume(screensAfter, /^\n {3}@(.*\n){10}1 coins, \d+ s left/);
  await screensAfter(["Escape"], /Stopped: 1 coins\n>\s*$/);
}

export async function compareTimers(coins) {
  const screensAfter = await startBoth("coins", coins, "tmux-256color", 1);
  await screensAfter([], /Time is up: 0 coins\n>/);
}
