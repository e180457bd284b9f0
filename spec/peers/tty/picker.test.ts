// The picker of docs/terminal.md, as it stands there, on a terminal.
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux, tmux } from "../../support/tmux";
import { keys, report, shown, startModule, untilGone } from "./session";

afterEach(stopTmux);

const [, PICKER] = /## A picker\n[^]*?```js\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/terminal.md`, "utf8"));
const bytes = (text) => keys("-H", ...Buffer.from(text, "latin1").toString("hex").match(/../g));

describe.each(["xterm-256color", "vt100"])("under %s, the picker", (name) => {
  beforeEach(async () => {
    await startModule(PICKER, (command) => `TERM=${name} ${command}`);
    await shown("find:");
  });

  test("survives keys that it does not know, a click, an emoji and a paste, and quits on Escape alone", async () => {
    keys("NPage", "F12", "C-Right", "M-b");
    bytes("\x1b[<0;3;2M\x1b[<0;3;2m\x1b[M !!\xf0\x9f\x98\x80");
    await shown(/^find: \xf0\x9f\x98\x80$/m);
    tmux("load-buffer", writeFile("paste", "an\nan"));
    keys("BSpace");
    tmux("paste-buffer", "-p", "-t", "shell");
    await shown(/^> banana\nfind: anan$/m);
    keys("Escape");
    await untilGone();
    expect(await report()).toBe("status 0 same. ");
  });

  test.each([
    ["a paste that ends in Escape", ["\x1b[200~ban\x1b\x1b[201~"]],
    ["a paste that ends like a mouse report", ["\x1b[200~ban\x1b[M\x1b[201~"]],
    ["a paste that holds Enter", ["\x1b[200~b\ran\x1b[201~"]],
    ["a pause in a character", ["ban\xc3", "\xa9\x7f"]],
    ["a pause in a paste's mark", ["\x1b[200~ban\x1b[20", "1~"]],
    ["a pause in a mouse report", ["b\x1b[<0;3", ";2Ma\x1b[M ", "!!n"]],
    ["rxvt's shifted keys", ["\x1b[23$ba\x1b[3$", "n"]],
  ])("survives %s", async (_, chunks) => {
    for (const chunk of chunks) {
      bytes(chunk);
      await pause(100);
    }
    await shown(/^> banana\nfind: ban$/m);
    keys("Enter");
    await shown(/^find: ban\nbanana$/m);
  });

  test("quits on an Escape just before a paste, and does not submit the paste", async () => {
    bytes("\x1b\x1b[200~ban\r\x1b[201~");
    await untilGone();
    expect(await shown("ready>")).toMatch(/^find: *\nready>/m);
  });

  test("redraws when the window changes", async () => {
    writeFileSync(tmux("display", "-pt", "shell", "#{pane_tty}").trim(), "stray");
    await shown("find: stray");
    tmux("resize-window", "-t", "shell", "-x", "90", "-y", "30");
    await shown(/^find: *$/m);
  });

  test("picks with the arrows and Enter", async () => {
    keys("Down", "Down", "Up", "Enter");
    expect(await shown(/find: *\n\w+\n/)).toMatch(/find: *\nbanana\n/);
  });
});

test("under wy50, the picker tells Down from Enter, and types nothing for F1", async () => {
  await startModule(PICKER, (command) => `TERM=wy50 ${command}`);
  await shown("find:");
  bytes("\x01@\r\n\n\x0b\r");
  await shown(/find: *\nbanana\n/);
});
