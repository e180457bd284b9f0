// Every test starts with an empty home, no terminal variables and the globals as they are at first.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import termcap from "../../lib/index";

let home;

beforeEach(() => {
  for (const name of Object.keys(process.env)) {
    if (/^(TERM|LINES$|COLUMNS$|NO_COLOR$|COLORTERM$|PREFIX$|ESCDELAY$|STY$|FORCE_COLOR$|TMUX)/.test(name))
      delete process.env[name];
  }
  process.env.HOME = home = mkdtempSync(`${tmpdir()}/termcap-ts-`);
  Object.assign(termcap, { PC: 0, BC: null, UP: null, ospeed: 0 });
});

afterEach(() => rmSync(home, { recursive: true }));
