// Programs on a real pseudo-terminal, in a tmux server of the test's own.
import { setTimeout as pause } from "node:timers/promises";
import { COMMAND, outputOf, ROOT, run, writeFile } from "../support/helpers";
import { compileC } from "./ncurses";

const socket = () => ["-S", `${process.env.HOME}/tmux`, "-f", "/dev/null"];
const tmux = (...args) => outputOf("tmux", [...socket(), ...args]);
const open = (session, script) =>
  tmux("new-session", "-d", "-s", session, "-x", "70", "-y", "20", "-c", ROOT, "sh", "-c", `${script}; exec cat`);

afterEach(() => run("tmux", [...socket(), "kill-server"]));

/** The screen with its attributes, once it shows `text`. */
async function screenWith(session, text) {
  let screen;
  for (let tries = 0; tries < 1200; tries++) {
    screen = tmux("capture-pane", "-p", "-e", "-t", session);
    if (screen.includes(text)) return screen;
    await pause(50);
  }
  throw new Error(`${text} never came:\n${screen}`);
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
  "the C pager and its port show the same screens as %s",
  async (name) => {
    const file = writeFile(
      "text",
      [...Array(60).keys()].map((i) => `text ${i + 1}\t${"wide ".repeat(i % 20)}\n`).join(""),
    );
    const programs = { c: compileC("docs/examples/pager.c", "-ltinfo"), ts: `"${process.execPath}" build/pager.js` };
    const sessions = Object.keys(programs);
    for (const session of sessions) open(session, `TERM=${name} ${programs[session]} ${file}; echo "ended $?"`);

    const screensAfter = async (keys, text) => {
      for (const session of sessions) if (keys.length > 0) tmux("send-keys", "-t", session, ...keys);
      const [c, ts] = await Promise.all(sessions.map((session) => screenWith(session, text)));
      expect(ts).toBe(c);
      return c;
    };
    for (const [keys, top] of KEYS) {
      const screen = await screensAfter(keys, ` line ${top} of 60`);
      expect(screen).toMatch(new RegExp(`^text ${top}\\?[^]*\\ntext ${top + 18}\\?.*\\n\x1b\\[\\dm line`));
    }
    await screensAfter(["q"], "ended 0");
  },
);

test.each(["x", "C-c"])("npm start draws its screen, and after %s leaves the terminal as it was", async (key) => {
  open(
    "demo",
    'echo before; modes=$(stty -g); npm start --silent; [ "$modes" = "$(stty -g)" ] && echo same; echo ended',
  );
  expect(await screenWith("demo", "Press any key")).toMatch(
    /\+--\x1b\[\dm termcap-ts on [^]*\| +tgetnum\("co"\) +80 +\|/,
  );
  tmux("send-keys", "-t", "demo", key);
  expect((await screenWith("demo", "ended")).trimEnd()).toBe("before\nsame\nended");
  expect(tmux("display", "-p", "-t", "demo", "#{alternate_on} #{cursor_flag}")).toBe("0 1\n");
});

test("on a terminal, the speed and the width are the line's, and the command uses colour unless told not to", async () => {
  const termcap = `"${process.execPath}" "${COMMAND}"`;
  const speed = `"${process.execPath}" -p 'String(require("termcap-ts").ttySpeed())'`;
  const check = `${termcap} check /no/such`;
  open("tty", `stty 2400; ${speed}; ${termcap} put cols; ${check}; NO_COLOR=1 ${check}; echo ended`);
  expect(await screenWith("tty", "ended")).toMatch(/^2400\n70\n\/no\/such:1: \x1b\[31merror.*\n\/no\/such:1: error/);
});
