import { Terminal } from "@xterm/headless";
import { parseTermcap } from "../../lib/core/index";
import { openTerminal } from "../../lib/terminal";

export const fromText = (fields, options) => openTerminal(parseTermcap(`t:${fields}`), options);

/** What `look` makes of xterm.js's screen, once that has had `text`. */
export async function onRealScreen(text, size, look) {
  const screen = new Terminal({ ...size, allowProposedApi: true });
  await new Promise((done) => screen.write(text, done));
  const seen = look(screen.buffer.active);
  screen.dispose();
  return seen;
}
