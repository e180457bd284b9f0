// The picker of docs/terminal.md, as it stands there, on a terminal.
import { readFileSync } from "node:fs";
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux, tmux } from "../../support/tmux";
import { keys, report, shown, startModule, untilGone } from "./session";

afterEach(stopTmux);

const [, PICKER] = /## A picker\n[^]*?```js\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/terminal.md`, "utf8"));
const bytes = (text) => keys("-H", ...Buffer.from(text).toString("hex").match(/../g));

describe.each(["xterm-256color", "vt100"])("under %s, the picker", (name) => {
  beforeEach(async () => {
    await startModule(PICKER, (command) => `TERM=${name} ${command}`);
    await shown("find:");
  });

  test("survives keys that it does not know, a click, an emoji and a paste, and quits on Escape alone", async () => {
    keys("NPage", "F12", "C-Right", "M-b");
    bytes("\x1b[<0;3;2M\x1b[<0;3;2m\x1b[M !!😀");
    await shown(/^find: \xf0\x9f\x98\x80$/m);
    tmux("load-buffer", writeFile("paste", "an\nan"));
    keys("BSpace");
    tmux("paste-buffer", "-p", "-t", "shell");
    await shown(/^> banana\nfind: anan$/m);
    keys("Escape");
    await untilGone();
    expect(await report()).toBe("status 0 same. ");
  });

  test("picks with the arrows and Enter", async () => {
    keys("Down", "Down", "Up", "Enter");
    expect(await shown(/find: *\n\w+\n/)).toMatch(/find: *\nbanana\n/);
  });
});
